// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/lennard_jones.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/lennard_jones.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/forces-inl.h"
#include "pair/tables-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_lennard_jones(Pass &, const KindTable &, const Results &) { std::abort(); }

#else

struct LennardJonesLaw {
  const KindTable &table;

  template <bool kMixed>
  HWY_INLINE void operator()(NearPairs<kMixed> &near) const {
    float *const energies = near.column(kEnergies), *const forces = near.column(kForces);
    for (std::size_t k = 0, count = near.count(); k < count; k += kLanes) {
      const auto [repulsion, attraction, offset, cutoff_squared] =
          kMixed ? look_up(table, near.kinds(k)) : first_row(table);
      const Floats squared = near.squared(k), r2 = all(1.0F) / squared, r6 = r2 * r2 * r2;
      const Mask inside = near.within(k, squared, cutoff_squared);
      const Floats push = repulsion * r6, net = push - attraction;
      store(hn::IfThenElseZero(inside, (push + net) * (r6 * r2 * all(6.0F))), forces + k);
      store(hn::IfThenElseZero(inside, hn::MulSub(net, r6, offset)), energies + k);
    }
  }
};

void sum_lennard_jones(Pass &pass, const KindTable &table, const Results &wanted) {
  if (table.uniform) return sum_pairs<false>(pass, LennardJonesLaw{table}, wanted);
  sum_pairs<true>(pass, LennardJonesLaw{table}, wanted);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_lennard_jones);

}  // namespace

LennardJones::LennardJones(const Cutoffs &cutoffs,
                           const std::function<LennardJonesTerms(int, int)> &terms) {
  // A power of two rounds nothing, and one near the cutoff keeps r⁻¹² in range in any unit system.
  const double longest = cutoffs.longest();
  unit_ = longest > 0 ? std::exp2(std::round(std::log2(longest))) : 1;
  const double sixth = std::pow(unit_, 6);
  double overlap = kOverlap * longest / unit_;
  for (int a = 1; a <= cutoffs.types(); ++a) {
    for (int b = 1; b <= cutoffs.types(); ++b) {
      const LennardJonesTerms of = cutoffs.of(a, b) > 0 ? terms(a, b) : LennardJonesTerms{};
      const double repulsion = of.repulsion / sixth / sixth;
      table_.add(
          {repulsion, of.attraction / sixth, of.offset, std::pow(cutoffs.of(a, b) / unit_, 2)});
      // An energy of 10²⁵ leaves room below the largest float for the force and the sums.
      overlap = std::max(overlap, std::pow(std::abs(repulsion) / 1e25, 1.0 / 12));
    }
  }
  overlap_squared_ = static_cast<float>(overlap * overlap);
}

bool LennardJones::sum(Pass pass, const Results &wanted) const {
  pass.overlap_squared = overlap_squared_;
  if (!table_.uniform) pass.label_by_type();
  HWY_DYNAMIC_DISPATCH(sum_lennard_jones)(pass, table_, wanted);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
