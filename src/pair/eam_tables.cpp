#include "pair/eam_tables.h"

#include <cmath>
#include <map>

#include "pair/cubics.h"

namespace cac::pair {

EamTables::EamTables(const Cutoffs &cutoffs, const EamSplines &splines)
    : intervals(splines.intervals),
      unit(splines.spacing),
      cutoff_squared(static_cast<float>(std::pow(cutoffs.longest() / unit, 2))),
      overlap_squared(static_cast<float>(kOverlap * kOverlap) * cutoff_squared) {
  std::map<int, int> densities, pairs;
  const auto number = [&](std::map<int, int> &known, const Spline &spline, double factor) {
    if (known.count(spline.id) == 0) known[spline.id] = append(spline, factor);
    return known[spline.id];
  };
  for (int a = 1; a <= cutoffs.types(); ++a) {
    for (int b = 1; b <= cutoffs.types(); ++b) {
      std::array<int, 3> &functions = functions_.emplace_back();
      if (cutoffs.of(a, b) == 0) continue;
      functions = {number(densities, splines.density(b, a), 1),
                   number(densities, splines.density(a, b), 1),
                   number(pairs, splines.pair_times_distance(a, b), 1 / unit)};
    }
  }
}

// An interval that single precision cannot hold counts as an overlap, with all before it.
int EamTables::append(const Spline &spline, double factor) {
  const auto number = static_cast<int>(cubics.size() / intervals);
  for (int m = 0; m < intervals; ++m) {
    if (round_cubic(times(factor, cubic_at(spline.cubic(m))), cubics.emplace_back())) continue;
    const auto end = static_cast<float>(m + 2);
    overlap_squared = std::max(overlap_squared, m + 1 < intervals ? end * end : HUGE_VALF);
  }
  return number;
}

void EamTables::scale(const Cutoffs &cutoffs, const std::function<double(int, int)> &factor) {
  kinds = {};
  uniform = true;
  int served = 0;
  std::array<int, 3> first{};
  for (int a = 1; a <= cutoffs.types(); ++a) {
    for (int b = 1; b <= cutoffs.types(); ++b) {
      const std::array<int, 3> &functions = functions_[kinds.kinds];
      const auto scale = static_cast<float>(cutoffs.of(a, b) > 0 ? factor(a, b) : 0);
      kinds.add({1.0 * functions[0], 1.0 * functions[1], 1.0 * functions[2], scale});
      if (cutoffs.of(a, b) == 0) continue;
      if (served++ == 0) first = functions, common_scale = scale;
      uniform = uniform && functions == first && scale == common_scale &&
                functions[kAtGroup] == functions[kAtCluster];
    }
  }
  if (!uniform || served == 0 || common.bytes() > 0) return;
  const auto count = static_cast<std::size_t>(intervals);
  common = RowTable(2 * count);
  for (std::size_t m = 0; m < count; ++m) {
    common[2 * m] = cubics[first[kAtCluster] * count + m];
    common[2 * m + 1] = cubics[first[kPair] * count + m];
  }
}

}  // namespace cac::pair
