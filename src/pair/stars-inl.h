// The frame of the many-body kernels. A star is an atom with its bonds. Bonds are few, so each lane
// of a vector takes a star of its own. A law gives the derivatives of a star's energy, and this
// file turns them into forces and tallies. Highway includes it once per instruction set.
#if defined(CAC_PAIR_STARS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_STARS_INL_H
#undef CAC_PAIR_STARS_INL_H
#else
#define CAC_PAIR_STARS_INL_H
#endif

#include "pair/bonding.h"
#include "pair/packing-inl.h"
#include "pair/tables-inl.h"
#include "pair/tally-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// The derivatives of the energy by a bond's length, and by the components of its direction.
struct Pull {
  Floats stretch;
  Vector turn;

  HWY_INLINE void add(const Pull &more) {
    stretch += more.stretch, turn.x += more.turn.x, turn.y += more.turn.y, turn.z += more.turn.z;
  }
};

HWY_INLINE Pull no_pull() { return {all(0.0F), null_vector()}; }

// A star with fewer bonds than its fellows is filled up with bonds from the owner to itself. They
// have no direction, and a length beyond all cutoffs.
struct Bond {
  Vector direction;
  Floats length, inverse;
  Ints element, kind;
  Mask real;
  Pull pull;
  alignas(sizeof(Floats)) int atoms[kLanes];

  HWY_INLINE Vector separation() const { return scaled(length, direction); }

  // By the neighbour's position. A direction can only turn across itself.
  HWY_INLINE Vector gradient(const Pull &of) const {
    Vector result = scaled(inverse, of.turn);
    result.add(of.stretch - dot(result, direction), direction);
    return result;
  }
};

// A term of two bonds: its derivatives by the cosine of their angle, and by their lengths.
struct Bend {
  Floats by_cosine, by_first, by_second;
};

// A law picks the bonds of an atom among its listed neighbours.
struct Choice {
  const int *listed;
  int listed_count;
  int *bonded;
  int bonded_count;
};

class Stars {
 public:
  HWY_INLINE explicit Stars(StarPass &over)
      : pass(over), per_atom(over.wanted.per_atom()), tallies(per_atom || over.wanted.totals()) {
    const Neighbours &listed = pass.workspace.neighbours;
    stride_ = static_cast<int>(round_up(listed.longest_row, kQuad)) + 2 * kLanes;
    chosen_.reserve(kLanes * stride_);
    bonds_.reserve(stride_);
    if (per_atom) shares_.reserve(stride_);
  }

  // Calls `law.choose(stars)`, which fills each of the `choices`. Then calls `law.apply(stars)`,
  // and goes on to the next atoms.
  template <class Law>
  HWY_INLINE void sum(Law &law) {
    const Neighbours &listed = pass.workspace.neighbours;
    const int *row = listed.first_row();
    for (int first = 0; first < listed.rows; first += kLanes) {
      for (int lane = 0; lane < kLanes; ++lane) {
        const bool exists = first + lane < listed.rows;
        owners[lane] = exists ? listed.order[first + lane] : pass.atoms.all;
        const int count = exists ? listed.counts[owners[lane]] : 0;
        choices[lane] = {row, count, &chosen_[lane * stride_], 0};
        row += count;
      }
      law.choose(*this);
      if (pass.overlaps) return;
      transpose_choices();
      load_bonds();
      law.apply(*this);
      add_forces();
    }
  }

  HWY_INLINE Bond &operator[](int j) const { return bonds_[j]; }

  // For the tallies per atom: an energy that is in `total`, but belongs to the neighbour of bond j.
  HWY_INLINE void give_energy(int j, Floats energy) const { shares_[j].energy += energy; }

  // Adds a term of bonds j and k. What pulls on j goes to `on_first`, which stays in registers.
  HWY_INLINE void bend(int j, int k, const Bend &term, Pull &on_first) const {
    Bond &second = bonds_[k];
    on_first.stretch += term.by_first;
    on_first.turn.add(term.by_cosine, second.direction);
    second.pull.stretch += term.by_second;
    second.pull.turn.add(term.by_cosine, bonds_[j].direction);
  }

  // Call this too for tallies per atom. As in LAMMPS, the three atoms of an angle get a third each
  // of its virial. Each neighbour will get half of its own part in `add_forces`, so this adds the
  // difference.
  HWY_NOINLINE void share_in_thirds(int j, int k, const Bend &term) const {
    const auto [by_cosine, by_first, by_second] = term;
    const Bond &first = bonds_[j], &second = bonds_[k];
    const Vector of_first = first.gradient({by_first, scaled(by_cosine, second.direction)}),
                 of_second = second.gradient({by_second, scaled(by_cosine, first.direction)});
    constexpr float kThird = 1.0F / 3;
    shares_[j].add(kThird - 0.5F, first.separation(), of_first);
    shares_[j].add(kThird, second.separation(), of_second);
    shares_[k].add(kThird, first.separation(), of_first);
    shares_[k].add(kThird - 0.5F, second.separation(), of_second);
  }

  Ints element;  // of the owners
  Tally total;   // the law adds the energy
  alignas(sizeof(Floats)) int owners[kLanes];
  Choice choices[kLanes];
  StarPass &pass;
  const bool per_atom, tallies;
  int size = 0;  // the most bonds that one of the stars has

 private:
  // Turns the lanes' rows of neighbours into a vector for each bond.
  HWY_INLINE void transpose_choices() {
    size = 0;
    for (int lane = 0; lane < kLanes; ++lane)
      size = std::max(size, counts_[lane] = choices[lane].bonded_count);
    RowNumbers rows;
    rows.set(counting_from(0) * all(stride_ / kQuad));
    const Ints counts = load(counts_), own = load(owners);
    for (int j = 0; j < size; j += kQuad) {
      const Rows four = rows.load(reinterpret_cast<const Row *>(&chosen_[j]));
      const Floats atoms[] = {four.a, four.b, four.c, four.d};
      for (int k = 0; k < kQuad; ++k)
        store(hn::IfThenElse(hn::Lt(all(j + k), counts), bits(atoms[k]), own), bonds_[j + k].atoms);
    }
  }

  HWY_INLINE void load_bonds() {
    const Point *points = pass.workspace.points.data();
    const Rows own = load_rows(points, owners);
    const Floats step = all(pass.workspace.points.step()), far = all(2 * pass.bonding.longest);
    const Ints counts = load(counts_), first_kind = bits(own.d) * all(pass.bonding.elements);
    element = bits(own.d);
    for (int j = 0; j < size; ++j) {
      Bond &bond = bonds_[j];
      const Rows other = load_rows(points, bond.atoms);
      const Vector d = between(own, other, step);
      bond.real = as_mask(hn::Lt(all(j), counts));
      bond.length = hn::IfThenElse(bond.real, hn::Sqrt(dot(d, d)), far);
      bond.inverse = all(1.0F) / bond.length;
      bond.direction.set(scaled(bond.inverse, d));
      bond.element = bits(other.d);
      bond.kind = first_kind + bond.element;
      bond.pull.stretch = all(0.0F);
      bond.pull.turn.set(null_vector());
    }
    total.clear();
    for (int j = 0; per_atom && j < size; ++j) shares_[j].clear();
  }

  HWY_INLINE void add_forces() {
    Sums &sums = pass.workspace.sums;
    Vector on_owner = null_vector();
    for (int j = 0; j < size; ++j) {
      const Bond &bond = bonds_[j];
      const Vector g = bond.gradient(bond.pull);
      add_rows({hn::Neg(g.x), hn::Neg(g.y), hn::Neg(g.z), all(0.0F)}, sums.force.data(),
               bond.atoms);
      on_owner.x += g.x, on_owner.y += g.y, on_owner.z += g.z;
      if (tallies) total.add(1, bond.separation(), g);
      if (!per_atom) continue;
      shares_[j].add(pass.symmetric_virial ? 0.25F : 0.5F, bond.separation(), g);
      if (pass.symmetric_virial) shares_[j].add(0.25F, g, bond.separation());
    }
    add_rows({on_owner.x, on_owner.y, on_owner.z, all(0.0F)}, sums.force.data(), owners);
    if (tallies) total.add_to_totals(sums);
    if (!per_atom) return;
    for (int j = 0; j < size; ++j) {
      shares_[j].add_to_atoms(sums, bonds_[j].atoms);
      total.subtract(shares_[j]);
    }
    total.add_to_atoms(sums, owners);
  }

  Scratch<int> chosen_;  // a row for each lane
  Scratch<Bond> bonds_;
  Scratch<Tally> shares_;  // the part of `total` that each bond's neighbour gets
  int counts_[kLanes];
  int stride_;
};

// For a law whose bonds are all the neighbours within their cutoffs.
struct WithinCutoff {
  static HWY_INLINE void choose(Stars &stars) {
    for (int lane = 0; lane < kLanes; ++lane) {
      Choice &choice = stars.choices[lane];
      choice.bonded_count =
          pick(stars.pass, stars.owners[lane], choice.listed, choice.listed_count, choice.bonded);
    }
  }

  static HWY_INLINE int pick(StarPass &pass, int owner, const int *listed, int count, int *chosen) {
    const Points &points = pass.workspace.points;
    const Point *others = points.data();
    const Rows own = row_in_all_lanes(others + owner);
    const Floats step = all(points.step()),
                 overlap = all(pass.bonding.overlap * pass.bonding.overlap);
    const Ints first_kind = all(points.label(owner) * pass.bonding.elements);
    std::size_t size = 0;
    for (int k = 0; k < count; k += kLanes) {
      const Rows other = load_rows(others, listed + k);
      const Vector d = between(own, other, step);
      const Floats squared = dot(d, d),
                   limit = look_up(pass.bonding.squared_cutoffs, first_kind + bits(other.d)).a;
      const Mask real = first_lanes(count - k), doubtful = in_doubt(squared, limit, overlap);
      Mask inside = hn::And(real, hn::Lt(squared, limit));
      if (HWY_UNLIKELY(!hn::AllFalse(FloatTag(), hn::And(real, doubtful)))) {
        float settled[kLanes] = {};
        pass.settle(owner, listed + k, std::min(count - k, kLanes), settled);
        inside = hn::Gt(load(settled), all(0.0F));
      }
      const Packing packing(inside);
      packing.store(load(listed + k), chosen + size);
      size += packing.count();
    }
    return static_cast<int>(size);
  }
};

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
