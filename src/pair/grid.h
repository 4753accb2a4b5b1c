// Bins for a neighbour search: columns, each of which is cut into thin bins. Once atoms are sorted
// by bin, those near a place lie in a few unbroken runs, which vectors can scan.
#pragma once

#include <algorithm>
#include <cstdint>

#include "pair/atoms.h"

namespace cac::pair {

// Directions 0 and 1 go across the columns, and direction 2 along them.
class Grid {
 public:
  // Columns are at least `width` wide, and bins at least `thickness` thick. Throws if the atoms are
  // too far apart to be sorted.
  Grid(const Bounds &bounds, double reach, double width, double thickness);

  int count(int direction) const { return counts_[direction]; }
  int bins() const { return counts_[0] * counts_[1] * counts_[2]; }
  int first_bin(int a, int b) const { return (a * counts_[1] + b) * counts_[2]; }
  int bins_in_reach() const { return bins_in_reach_; }

  int bin(const double *x) const {
    const auto along = [&](int d) { return static_cast<int>(offset(x, d) * per_length_[d]); };
    return first_bin(along(0), along(1)) + along(2);
  }

  double offset(const double *x, int d) const { return x[axes_[d]] - low_[axes_[d]]; }

  // The number along one direction of the bin that is nearest to an offset.
  int nearest(double offset, int d) const {
    return static_cast<int>(std::min(std::max(offset * per_length_[d], 0.0), counts_[d] - 1.0));
  }

  // A coordinate as a whole number of steps, and the reach with room for that rounding.
  std::int32_t steps(const double *x, int direction) const {
    return static_cast<std::int32_t>(offset(x, direction) * steps_per_length_);
  }
  float reach_in_steps() const { return reach_in_steps_; }

 private:
  std::array<int, 3> axes_{};
  std::array<double, 3> low_{};
  std::array<double, 3> per_length_{};
  std::array<int, 3> counts_{};
  int bins_in_reach_ = 0;
  double steps_per_length_ = 0;
  float reach_in_steps_ = 0;
};

}  // namespace cac::pair
