#include "pair/grid.h"

#include <cmath>

#include "support/error.h"

namespace cac::pair {
namespace {

constexpr double kLongestEdge = 1e8;  // in reaches, where a step is a tenth of one

// Columns along x follow the order in which LAMMPS sorts its atoms. But a bar is taken from one end
// to the other, so that the atoms in hand stay in the cache.
std::array<int, 3> axes_for(const Bounds &bounds) {
  const auto [x, y, z] = bounds.edge;
  if (x <= 3 * std::max(y, z)) return {2, 1, 0};
  return z > 0 ? std::array{0, 1, 2} : std::array{2, 0, 1};
}

}  // namespace

Grid::Grid(const Bounds &bounds, double reach, double width, double thickness)
    : axes_(axes_for(bounds)), low_(bounds.low) {
  if (!(bounds.longest_edge() < kLongestEdge * reach)) {
    throw LocalError("the atoms have flown ", bounds.longest_edge(),
                     " apart. Use a shorter time step, and remove atoms that overlap");
  }
  steps_per_length_ = 0x1p30 / std::max(bounds.longest_edge(), reach);
  reach_in_steps_ = static_cast<float>(reach * steps_per_length_ * (1 + 1e-6) + 2);

  // In a box that is mostly empty, bins grow until they are not many more than the atoms.
  std::array size{width, width, thickness};
  std::array<double, 3> counts{};
  const double most = std::min(8.0 * bounds.atoms + 4096, 0x1p30);
  for (;; size[std::max_element(counts.begin(), counts.end()) - counts.begin()] *= 2) {
    for (int d = 0; d < 3; ++d) {
      per_length_[d] = 1 / size[d];
      counts[d] = std::floor(bounds.edge[axes_[d]] * per_length_[d]) + 1;
    }
    if (counts[0] * counts[1] * counts[2] <= most) break;
  }
  for (int d = 0; d < 3; ++d) counts_[d] = static_cast<int>(counts[d]);
  bins_in_reach_ = static_cast<int>(std::ceil(reach / size[2]));
}

}  // namespace cac::pair
