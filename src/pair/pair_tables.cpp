// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/pair_tables.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/pair_tables.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/near_pairs-inl.h"
#include "pair/tables-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_pair_tables(Pass &, const PairTables &, const Results &) { std::abort(); }

#else

class TableLaw {
 public:
  HWY_INLINE TableLaw(const PairTables &tables, const Results &wanted)
      : tables_(tables), wants_energy_(wanted.any_energy()) {}

  // All pairs of a batch are located before any cubic is loaded, as for EAM.
  template <bool kMixed>
  HWY_INLINE void fill(NearPairs<kMixed> &near) {
    const std::size_t count = near.count();
    Place *const places = places_.reserve(count / kLanes);
    for (std::size_t k = 0; k < count; k += kLanes) locate(near, k, places[k / kLanes]);
    const Cubics &cubics = tables_.cubics;
    const bool has_forces = cubics.functions() > PairTables::kForce;
    float *const energies = near.column(kEnergies), *const forces = near.column(kForces);
    for (std::size_t k = 0; (wants_energy_ || !has_forces) && k < count; k += kLanes) {
      const Place &place = places[k / kLanes];
      const Curve energy = only(place.inside, place.interval.curve(cubics, PairTables::kEnergy));
      store(energy.value, energies + k);
      store(energy.slope * (place.per_square * all(-2.0F)), forces + k);
    }
    for (std::size_t k = 0; has_forces && k < count; k += kLanes) {
      const Place &place = places[k / kLanes];
      store(only(place.inside, place.interval.curve(cubics, PairTables::kForce)).value, forces + k);
    }
  }

 private:
  struct Place {
    Interval interval;
    Floats per_square;
    Mask inside;
  };

  template <bool kMixed>
  HWY_INLINE void locate(NearPairs<kMixed> &near, std::size_t k, Place &place) const {
    const auto [inner, per_square, outer, table] =
        kMixed ? look_up(tables_.ranges, near.kinds(k)) : first_row(tables_.ranges);
    const Floats squared = near.squared(k), x = (squared - inner) * per_square;
    place.inside = near.within(k, squared, outer);
    const Mask too_near = hn::Le(x, all(tables_.cubics.start() + 0.01F));
    if (HWY_UNLIKELY(!hn::AllFalse(FloatTag(), hn::And(place.inside, too_near))))
      near.pass.overlaps = true;
    place.interval.locate(tables_.cubics, hn::ConvertTo(IntTag(), table),
                          hn::IfThenElseZero(hn::AndNot(too_near, place.inside), x));
    place.per_square = per_square;
  }

  const PairTables &tables_;
  bool wants_energy_;
  Scratch<Place> places_;
};

template <bool kMixed>
HWY_INLINE void sum_batches(Pass &pass, const PairTables &tables, const Results &wanted) {
  TableLaw law(tables, wanted);
  for (NearPairs<kMixed> near(pass, pass.workspace.list.groups()); near.next();) {
    law.fill(near);
    add_batch<Embedded::kNo>(pass, near.batch(), wanted);
  }
}

void sum_pair_tables(Pass &pass, const PairTables &tables, const Results &wanted) {
  pass.workspace.sums.clear(pass.workspace.clusters, wanted);
  if (tables.ranges.uniform) return sum_batches<false>(pass, tables, wanted);
  sum_batches<true>(pass, tables, wanted);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_pair_tables);

}  // namespace

bool PairTables::sum(Pass pass, const Results &wanted) const {
  const double overlap = kOverlap * pass.cutoffs.longest() / unit;
  pass.overlap_squared = static_cast<float>(overlap * overlap);
  if (!ranges.uniform) pass.label(labels, label_of_type);
  HWY_DYNAMIC_DISPATCH(sum_pair_tables)(pass, *this, wanted);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
