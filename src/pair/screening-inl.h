// MEAM's screening. Of a few dozen neighbours within the cutoff, most are screened fully, and each
// of the others is screened in part by a few atoms. Cheap tests along one atom's neighbours find
// those triangles, and only they get the costly arithmetic. Highway includes this once per
// instruction set.
//
// With a and b the separations of j and k from i, and p = a·b, the ellipse through k has
//
//   C = (a² b² - p²) / (p (a² - p)).
#if defined(CAC_PAIR_SCREENING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_SCREENING_INL_H
#undef CAC_PAIR_SCREENING_INL_H
#else
#define CAC_PAIR_SCREENING_INL_H
#endif

#include "pair/meam.h"
#include "pair/pair_list.h"
#include "pair/stars-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// [1 - (1 - x)⁴]² from x = 0 to 1, and constant outside. `root` is the bracket.
struct Switch {
  HWY_INLINE explicit Switch(Floats x) {
    const Floats one = all(1.0F), part = hn::Clamp(x, all(0.0F), one), rest = one - part;
    root = part * (one + rest) * hn::MulAdd(rest, rest, one);
    root_slope = all(4.0F) * rest * rest * rest;
  }

  HWY_INLINE Curve curve() const { return {root * root, (root + root) * root_slope}; }

  Floats root, root_slope;
};

// Some neighbours of one atom.
class Shell {
 public:
  struct Part {
    Vector separation;
    Floats squared;
    Ints element, atom;
  };

  HWY_INLINE explicit Shell(int most) : stride_(most + kLanes) {
    floats_.reserve(std::size_t{4} * stride_);
    ints_.reserve(std::size_t{2} * stride_);
  }

  HWY_INLINE float *x() const { return floats_.data(); }
  HWY_INLINE float *y() const { return x() + stride_; }
  HWY_INLINE float *z() const { return y() + stride_; }
  HWY_INLINE float *squared() const { return z() + stride_; }
  HWY_INLINE int *atom() const { return ints_.data(); }
  HWY_INLINE int *element() const { return atom() + stride_; }

  // Writes the chosen lanes from place `size` on, and returns the new size.
  template <bool kAlloy>
  HWY_INLINE int append(int size, const Part &part, Mask chosen) const {
    const Packing packing(chosen);
    float *const floats = x() + size;
    int *const ints = atom() + size;
    const std::size_t stride = stride_;
    packing.store(part.separation.x, floats);
    packing.store(part.separation.y, floats + stride);
    packing.store(part.separation.z, floats + 2 * stride);
    packing.store(part.squared, floats + 3 * stride);
    packing.store(part.atom, ints);
    if (kAlloy) packing.store(part.element, ints + stride);
    return size + static_cast<int>(packing.count());
  }

  // Fills the last vector with places that are beyond the cutoff, and that nothing screens.
  HWY_INLINE void finish(int size, Floats far) const {
    for (float *column : {x(), y(), z()}) store(all(0.0F), column + size);
    store(far, squared() + size);
    store(all(0), element() + size);
  }

  HWY_INLINE Part part(int first) const {
    return {{load(x() + first), load(y() + first), load(z() + first)},
            load(squared() + first),
            load(element() + first),
            load(atom() + first)};
  }

  // Lists the places whose squared distance is below `limit`, and returns their number.
  HWY_INLINE int find_nearer(int size, float limit, int *places) const {
    std::size_t count = 0;
    for (int k = 0; k < size; k += kLanes) {
      const Packing packing(
          hn::And(hn::Lt(load(squared() + k), all(limit)), first_lanes(size - k)));
      store(packing.lanes() + all(k), places + count);
      count += packing.count();
    }
    return static_cast<int>(count);
  }

 private:
  Buffer<float> floats_;
  Buffer<int> ints_;
  int stride_;
};

enum class Limit { kLeast, kMost };

// Tests for a vector of bonds whether an atom lies within their ellipses. With t = p / a², it does
// if b² < a² t [C + (1 - C) t]. `kAlloy` is false if all triangles have the same limits.
template <bool kAlloy>
class Ellipses {
 public:
  HWY_INLINE Ellipses(const Meam &meam, int own_element, const Shell::Part &bonds, Limit limit)
      : bonds_(scaled(all(1.0F) / bonds.squared, bonds.separation)) {
    // The margin keeps a bond's own neighbour out, which lies on all its ellipses.
    const Floats size = bonds.squared * all(1 - 1e-5F);
    const int elements = kAlloy ? meam.bonding.elements : 1;
    for (int k = 0; k < elements; ++k) {
      const Rows limits =
          kAlloy ? look_up(meam.limits_by_bond[own_element * elements + k], bonds.element)
                 : first_row(meam.limits);
      terms_[k].linear = size * (limit == Limit::kLeast ? limits.a : limits.b);
      terms_[k].quadratic = size - terms_[k].linear;
    }
  }

  // Below 0 where the shell's atom k is inside.
  HWY_INLINE Floats clearance(const Shell &shell, int k) const {
    const Floats t = dot(bonds_, {all(shell.x()[k]), all(shell.y()[k]), all(shell.z()[k])});
    const auto &terms = terms_[kAlloy ? shell.element()[k] : 0];
    return hn::NegMulAdd(t, hn::MulAdd(terms.quadratic, t, terms.linear), all(shell.squared()[k]));
  }

 private:
  Vector bonds_;
  struct {
    Floats linear, quadratic;
  } terms_[kAlloy ? MeamTerms::kMostElements : 1];  // by the element of the screening atom
};

class Screening {
 public:
  HWY_INLINE Screening(const Meam &meam, const StarPass &pass)
      : meam_(meam),
        near_(pass.workspace.neighbours.longest_row),
        open_(pass.workspace.neighbours.longest_row) {
    const int room = pass.workspace.neighbours.longest_row + kLanes;
    places_.reserve(room);
    bonded_.reserve(static_cast<std::size_t>(room) * kLanes);
    factors_.reserve(static_cast<std::size_t>(room) * kLanes);
  }

  // Chooses the bonds that may be open, and lists the triangles in which an atom screens one.
  HWY_INLINE int choose(Stars &stars, int lane, int owner, const int *listed, int count,
                        int *chosen) {
    if (lane == 0) screeners_.clear(stars.pass.atoms.all);
    if (count == 0) return 0;
    if (meam_.limits.uniform) {
      sort_out<false>(stars.pass, lane, owner, listed, count);
    } else {
      sort_out<true>(stars.pass, lane, owner, listed, count);
    }
    for (int j = 0; j < open_count_; j += kLanes) store(load(open_.atom() + j), chosen + j);
    return open_count_;
  }

  // Works out the screening of all the stars' bonds.
  HWY_INLINE void screen(const Stars &stars) {
    screeners_.finish();
    const auto count = static_cast<int>(screeners_.size());
    fill_up(count);
    for (int j = 0; j < stars.size; ++j) {
      store(all(1.0F), of_bond(j));
      store(load(stars[j].atoms), &bonded_[static_cast<std::size_t>(j) * kLanes]);
    }
    triangles_.reserve(count / kLanes + 1);
    for (int t = 0; t < count; t += kLanes) load_triangles(stars.pass, t);
    for (int t = 0; t < count; t += kLanes) measure(t);
    float *const factors = factors_.data();
    const int *const slots = slots_.data();
    for (int t = 0; t < count; t += kLanes) {
      const float *factor = triangles_[t / kLanes].factor;
      for (int lane = 0; lane < kLanes; ++lane) factors[slots[t + lane]] *= factor[lane];
    }
  }

  // The screening S of bond j, without the cutoff's factor. Overwrite it with dE / d ln S.
  HWY_INLINE float *of_bond(int j) const { return &factors_[static_cast<std::size_t>(j) * kLanes]; }

  HWY_INLINE void add_forces(const Stars &stars) const {
    Sums &sums = stars.pass.workspace.sums;
    Tally total;
    total.clear();
    for (int t = 0, count = static_cast<int>(screeners_.size()); t < count; t += kLanes) {
      const Triangles &of = triangles_[t / kLanes];
      const Floats weight = hn::GatherIndex(FloatTag(), factors_.data(), load(&slots_[t]));
      Vector of_j = scaled(weight * of.aa, of.a), of_k = scaled(weight * of.bb, of.b);
      of_j.add(weight * of.ab, of.b);
      of_k.add(weight * of.ab, of.a);
      const Floats zero = all(0.0F);
      const Floats from_j = add_rows({zero - of_j.x, zero - of_j.y, zero - of_j.z, zero},
                                     sums.force.data(), of.ends),
                   from_k = add_rows({zero - of_k.x, zero - of_k.y, zero - of_k.z, zero},
                                     sums.force.data(), screeners_.neighbours() + t);
      add_blocks<1>(FloatTag(), hn::Neg(from_j + from_k), sums.force.data(),
                    screeners_.owners() + t / kQuad);
      if (!stars.tallies) continue;
      total.add(1, of.a, of_j);
      total.add(1, of.b, of_k);
      if (stars.per_atom) tally_atoms(sums, t, weight, of_j, of_k);
    }
    if (stars.tallies) total.add_to_totals(sums);
  }

 private:
  // The gradient of ln S by a is aa a + ab b, and by b it is ab a + bb b.
  struct Triangles {
    Vector a, b;
    Floats aa, ab, bb;
    Ints kind;
    float factor[kLanes];
    int ends[kLanes];
  };

  template <bool kAlloy>
  HWY_INLINE void sort_out(StarPass &pass, int lane, int owner, const int *listed, int count) {
    const int element = pass.workspace.points.label(owner);
    const float nearest = gather_near<kAlloy>(pass, owner, listed, count);
    if (nearest < meam_.bonding.overlap * meam_.bonding.overlap) {
      pass.overlaps = true;
      return;
    }
    list_triangles<kAlloy>(lane, owner, element, find_open<kAlloy>(element, nearest));
  }

  // Keeps all that may be bonded or may screen. Returns the least squared distance.
  template <bool kAlloy>
  HWY_INLINE float gather_near(const StarPass &pass, int owner, const int *listed, int count) {
    const Point *points = pass.workspace.points.data();
    const Rows own = row_in_all_lanes(points + owner);
    const float cutoff = meam_.bonding.longest;
    const Floats step = all(pass.workspace.points.step()),
                 reach = all(cutoff * cutoff * meam_.screening_reach);
    Floats nearest = reach;
    int size = 0;
    for (int k = 0; k < count; k += kLanes) {
      const Rows other = load_rows(points, listed + k);
      const Vector d = between(own, other, step);
      const Floats squared = hn::IfThenElse(first_lanes(count - k), dot(d, d), reach);
      nearest = hn::Min(nearest, squared);
      size = near_.append<kAlloy>(size, {d, squared, bits(other.d), load(listed + k)},
                                  hn::Lt(squared, reach));
    }
    near_.finish(near_count_ = size, reach + reach);
    return hn::GetLane(hn::MinOfLanes(FloatTag(), nearest));
  }

  // Drops the bonds that the nearest atoms screen fully. Any that this misses will get a factor of
  // 0 from their triangles. Returns the largest squared length of the others.
  template <bool kAlloy>
  HWY_INLINE float find_open(int element, float nearest) {
    constexpr float kFirstShell = 2;  // in squared distances of the nearest atom
    const int *const places = places_.data();
    const int inner = near_.find_nearer(near_count_, kFirstShell * nearest, places_.data());
    const Floats cutoff = all(meam_.bonding.longest * meam_.bonding.longest);
    Floats longest = all(0.0F);
    int size = 0;
    for (int j = 0; j < near_count_; j += kLanes) {
      const Shell::Part bonds = near_.part(j);
      const Ellipses<kAlloy> ellipses(meam_, element, bonds, Limit::kLeast);
      Floats clearance = cutoff - bonds.squared;
      for (int k = 0; k < inner; ++k)
        clearance = hn::Min(clearance, ellipses.clearance(near_, places[k]));
      const Mask closed = hn::Le(clearance, all(0.0F));
      longest = hn::Max(longest, hn::IfThenZeroElse(closed, bonds.squared));
      size = open_.append<kAlloy>(size, bonds, hn::Not(closed));
    }
    open_.finish(open_count_ = size, cutoff);
    return hn::GetLane(hn::MaxOfLanes(FloatTag(), longest));
  }

  template <bool kAlloy>
  HWY_INLINE void list_triangles(int lane, int owner, int element, float longest) {
    const int *const places = places_.data(), *const atoms = near_.atom();
    const int near =
        near_.find_nearer(near_count_, meam_.screening_reach * longest, places_.data());
    const std::size_t first = screeners_.size(), most = std::size_t{1} * open_count_ * near;
    int *const screeners = screeners_.begin_row(most), *const slots =
                                                           reserve_slots(first + most) + first;
    std::size_t count = 0;
    for (int j = 0; j < open_count_; j += kLanes) {
      const Ellipses<kAlloy> ellipses(meam_, element, open_.part(j), Limit::kMost);
      const Ints first_slot = all(j * kLanes + lane);
      for (int k = 0; k < near; ++k) {
        const int place = places[k];
        const Packing packing(hn::Lt(ellipses.clearance(near_, place), all(0.0F)));
        store(all(atoms[place]), screeners + count);
        store(packing.lanes() * all(kLanes) + first_slot, slots + count);
        count += packing.count();
      }
    }
    screeners_.end_row(owner, count);
    fill_up(first + count);
  }

  HWY_INLINE int *reserve_slots(std::size_t count) {
    return slots_.reserve(count + std::size_t{2} * kLanes);
  }

  // Triangles whose screener is the sink have no effect, but need a slot that exists.
  HWY_INLINE void fill_up(std::size_t count) { store(all(0), reserve_slots(count) + count); }

  HWY_INLINE void load_triangles(const StarPass &pass, int first) const {
    const Point *points = pass.workspace.points.data();
    const Floats step = all(pass.workspace.points.step());
    Triangles &triangles = triangles_[first / kLanes];
    const int *const bonded = bonded_.data(), *const slots = &slots_[first];
    for (int lane = 0; lane < kLanes; ++lane) triangles.ends[lane] = bonded[slots[lane]];
    const Rows i = load_owner_rows(points, screeners_.owners() + first / kQuad),
               j = load_rows(points, triangles.ends),
               k = load_rows(points, screeners_.neighbours() + first);
    triangles.a.set(between(i, j, step));
    triangles.b.set(between(i, k, step));
    if (meam_.limits.uniform) return;
    const Ints elements = all(meam_.bonding.elements);
    triangles.kind = (bits(i.d) * elements + bits(j.d)) * elements + bits(k.d);
  }

  HWY_INLINE void measure(int first) const {
    Triangles &of = triangles_[first / kLanes];
    const Rows limits =
        meam_.limits.uniform ? first_row(meam_.limits) : look_up(meam_.limits, of.kind);
    const Floats a2 = dot(of.a, of.a), b2 = dot(of.b, of.b), p = dot(of.a, of.b), rest = a2 - p;
    const Floats denominator = p * rest, inverse = all(1.0F) / denominator,
                 c = hn::NegMulAdd(p, p, a2 * b2) * inverse;
    const Mask real =
        hn::And(as_mask(hn::Lt(load(screeners_.neighbours() + first), all(screeners_.sink()))),
                hn::Gt(denominator, all(0.0F)));
    const Switch step((c - limits.a) * limits.c);
    store(hn::IfThenElse(real, step.root * step.root, all(1.0F)), of.factor);
    const Mask partial = hn::And(real, hn::Gt(step.root, all(0.0F)));
    const Floats slope = all(2.0F) * step.root_slope / step.root * limits.c * inverse,
                 twice = slope + slope;
    of.aa = hn::IfThenElseZero(partial, twice * hn::NegMulAdd(c, p, b2));
    of.ab = hn::IfThenElseZero(partial, slope * hn::MulSub(c, p - rest, p + p));
    of.bb = hn::IfThenElseZero(partial, twice * a2);
  }

  // As in LAMMPS, the force along the bond goes into the stress of its two atoms, and the forces
  // along the other two sides into that of all three.
  HWY_NOINLINE void tally_atoms(Sums &sums, int first, Floats weight, const Vector &of_j,
                                const Vector &of_k) const {
    const Triangles &of = triangles_[first / kLanes];
    const Vector along = scaled(weight * (of.aa + of.ab), of.a);
    Tally share;
    share.clear();
    share.add(1.0F / 3, of.a, of_j);
    share.add(1.0F / 3, of.b, of_k);
    share.add(-1.0F / 3, of.a, along);
    share.add_to_atoms(sums, screeners_.neighbours() + first);
    share.add(0.5F, of.a, along);
    share.add_to_atoms(sums, of.ends);
    int owners[kLanes];
    for (int lane = 0; lane < kLanes; ++lane)
      owners[lane] = screeners_.owners()[(first + lane) / kQuad];
    share.add_to_atoms(sums, owners);
  }

  const Meam &meam_;

  // Of the atom in hand.
  Shell near_, open_;
  int near_count_ = 0, open_count_ = 0;
  Buffer<int> places_;  // in near_

  // Of the stars in hand. A triangle has an owner, the end of a bond, and a screener.
  PairList screeners_;
  Buffer<int> slots_;  // of the triangles' bonds, in the next two
  Buffer<int> bonded_;
  Buffer<float> factors_;
  Scratch<Triangles> triangles_;
};

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
