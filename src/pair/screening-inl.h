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

  // For loops that store, after which the compiler would otherwise load these anew.
  struct Places {
    const float *x, *y, *z, *squared;
    const int *element;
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

  HWY_INLINE Places places() const { return {x(), y(), z(), squared(), element()}; }

  // Writes the chosen lanes from place `first` on, and returns the place after them.
  template <bool kAlloy>
  HWY_INLINE int append(int first, const Part &part, Mask chosen) const {
    const Packing packing(chosen);
    float *const floats = x() + first;
    int *const ints = atom() + first;
    const std::size_t stride = stride_;
    packing.store(part.separation.x, floats);
    packing.store(part.separation.y, floats + stride);
    packing.store(part.separation.z, floats + 2 * stride);
    packing.store(part.squared, floats + 3 * stride);
    packing.store(part.atom, ints);
    if (kAlloy) packing.store(part.element, ints + stride);
    return first + static_cast<int>(packing.count());
  }

  // Fills the last vector with places that are beyond the cutoff, and that nothing screens.
  HWY_INLINE void finish(int count, Floats far) {
    size = count;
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
  HWY_INLINE int find_nearer(float limit, int *found) const {
    std::size_t count = 0;
    for (int k = 0; k < size; k += kLanes) {
      const Packing packing(
          hn::And(hn::Lt(load(squared() + k), all(limit)), first_lanes(size - k)));
      packing.store(counting_from(k), found + count);
      count += packing.count();
    }
    return static_cast<int>(count);
  }

  int size = 0;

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
  HWY_INLINE Floats clearance(const Shell::Places &shell, int k) const {
    const Floats t = dot(bonds_, {all(shell.x[k]), all(shell.y[k]), all(shell.z[k])});
    const auto &terms = terms_[kAlloy ? shell.element[k] : 0];
    return hn::NegMulAdd(t, hn::MulAdd(terms.quadratic, t, terms.linear), all(shell.squared[k]));
  }

 private:
  Vector bonds_;
  struct {
    Floats linear, quadratic;
  } terms_[kAlloy ? MeamTerms::kMostElements : 1];  // by the element of the screening atom
};

class Screening {
 public:
  HWY_INLINE Screening(const Meam &meam, const StarPass &pass) : meam_(meam) {
    const int longest = pass.workspace.neighbours.longest_row, room = longest + kLanes;
    for (int k = 0; k < kAtOnce; ++k) sites_.emplace_back(longest);
    bonded_.reserve(static_cast<std::size_t>(room) * kLanes);
    factors_.reserve(static_cast<std::size_t>(room) * kLanes);
  }

  // Chooses the bonds that may be open, and lists the triangles in which an atom screens one.
  HWY_INLINE void choose(Stars &stars) {
    screeners_.clear(stars.pass.atoms.all);
    for (int lane = 0; lane < kLanes && !stars.pass.overlaps; lane += kAtOnce) {
      if (meam_.limits.uniform) {
        sort_out<false>(stars, lane);
      } else {
        sort_out<true>(stars, lane);
      }
    }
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

  // An atom whose neighbours are being sorted out.
  struct Site {
    explicit Site(int most) : near(most), open(most) { places.reserve(most + kLanes); }

    // Lists the near atoms within a squared distance.
    HWY_INLINE void select(float limit) { selected = near.find_nearer(limit, places.data()); }

    Shell near, open;
    Buffer<int> places;  // in `near`
    int selected = 0;
    Buffer<std::uint16_t> screened;
    int element = 0;
    float nearest = 0, longest = 0;  // squared, of the near atoms and of the open bonds
  };

  // Each stage takes several atoms before the next begins. One atom alone would make the processor
  // wait at each stage for what the last has only just stored.
  static constexpr int kAtOnce = std::min(kLanes, 8);

  template <bool kAlloy>
  HWY_INLINE void sort_out(Stars &stars, int first) {
    constexpr float kFirstShell = 2;  // in squared distances of the nearest atom
    const float overlap = meam_.bonding.overlap * meam_.bonding.overlap;
    for (int k = 0; k < kAtOnce; ++k)
      gather_near<kAlloy>(stars.pass, stars.owners[first + k], stars.choices[first + k], sites_[k]);
    for (Site &site : sites_) {
      if (site.near.size > 0 && site.nearest < overlap) stars.pass.overlaps = true;
      site.select(kFirstShell * site.nearest);
    }
    if (stars.pass.overlaps) return;
    for (Site &site : sites_) find_open<kAlloy>(site);
    for (Site &site : sites_) site.select(meam_.screening_reach * site.longest);
    for (Site &site : sites_) find_screened<kAlloy>(site);
    for (int k = 0; k < kAtOnce; ++k) {
      const Shell &open = sites_[k].open;
      Choice &choice = stars.choices[first + k];
      choice.bonded_count = open.size;
      for (int j = 0; j < open.size; j += kLanes) store(load(open.atom() + j), choice.bonded + j);
      list_triangles(first + k, stars.owners[first + k], sites_[k]);
    }
  }

  // Keeps all that may be bonded or may screen.
  template <bool kAlloy>
  HWY_INLINE void gather_near(const StarPass &pass, int owner, const Choice &choice,
                              Site &site) const {
    const Point *points = pass.workspace.points.data();
    const Rows own = row_in_all_lanes(points + owner);
    const float cutoff = meam_.bonding.longest;
    const Floats step = all(pass.workspace.points.step()),
                 reach = all(cutoff * cutoff * meam_.screening_reach);
    const int *const listed = choice.listed;
    Floats nearest = reach;
    int size = 0;
    for (int k = 0, count = choice.listed_count; k < count; k += kLanes) {
      const Rows other = load_rows(points, listed + k);
      const Vector d = between(own, other, step);
      const Floats squared = hn::IfThenElse(first_lanes(count - k), dot(d, d), reach);
      nearest = hn::Min(nearest, squared);
      size = site.near.append<kAlloy>(size, {d, squared, bits(other.d), load(listed + k)},
                                      hn::Lt(squared, reach));
    }
    site.near.finish(size, reach + reach);
    site.element = points[owner].label;
    site.nearest = hn::GetLane(hn::MinOfLanes(FloatTag(), nearest));
  }

  // Drops the bonds that the selected atoms screen fully. Any that this misses will get a factor of
  // 0 from their triangles.
  template <bool kAlloy>
  HWY_INLINE void find_open(Site &site) const {
    const int *const places = site.places.data();
    const Floats cutoff = all(meam_.bonding.longest * meam_.bonding.longest);
    Floats longest = all(0.0F);
    int size = 0;
    for (int j = 0; j < site.near.size; j += kLanes) {
      const Shell::Part bonds = site.near.part(j);
      const Ellipses<kAlloy> ellipses(meam_, site.element, bonds, Limit::kLeast);
      Floats clearance = cutoff - bonds.squared;
      for (int k = 0; k < site.selected; ++k)
        clearance = hn::Min(clearance, ellipses.clearance(site.near.places(), places[k]));
      const Mask closed = hn::Le(clearance, all(0.0F));
      longest = hn::Max(longest, hn::IfThenZeroElse(closed, bonds.squared));
      size = site.open.append<kAlloy>(size, bonds, hn::Not(closed));
    }
    site.open.finish(size, cutoff);
    site.longest = hn::GetLane(hn::MaxOfLanes(FloatTag(), longest));
  }

  // Notes for each vector of open bonds, and each selected atom, the bonds that the atom screens.
  template <bool kAlloy>
  HWY_INLINE void find_screened(Site &site) const {
    const int *const places = site.places.data(), selected = site.selected;
    const Shell::Places near = site.near.places();
    std::uint16_t *screened =
        site.screened.reserve(round_up(site.open.size, kLanes) / kLanes * selected);
    for (int j = 0; j < site.open.size; j += kLanes) {
      const Ellipses<kAlloy> ellipses(meam_, site.element, site.open.part(j), Limit::kMost);
      for (int k = 0; k < selected; ++k)
        *screened++ = bits_of(hn::Lt(ellipses.clearance(near, places[k]), all(0.0F)));
    }
  }

  HWY_INLINE void list_triangles(int lane, int owner, const Site &site) {
    const int *const places = site.places.data(), *const atoms = site.near.atom();
    const int selected = site.selected, open = site.open.size;
    const std::size_t first = screeners_.size(), most = std::size_t{1} * open * selected;
    int *const screeners = screeners_.begin_row(most);
    int *const slots = reserve_slots(first + most) + first;
    const std::uint16_t *screened = site.screened.data();
    std::size_t count = 0;
    for (int j = 0; j < open; j += kLanes) {
      const Ints own_slots = counting_from(j) * all(kLanes) + all(lane);
      for (int k = 0; k < selected; ++k, ++screened) {
        store(all(atoms[places[k]]), screeners + count);
        Packing(*screened).store(own_slots, slots + count);
        count += hwy::PopCount(*screened);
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
    share.add_to_pairs(sums, of.ends, screeners_.owners() + first / kQuad);
  }

  const Meam &meam_;

  std::vector<Site> sites_;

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
