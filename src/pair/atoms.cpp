#include "pair/atoms.h"

#include <algorithm>
#include <cmath>

namespace cac::pair {

Bounds::Bounds(const Atoms &of) : atoms(of.all) {
  if (atoms == 0) return;
  std::copy_n(of.x, 3, low.begin());
  std::array<double, 3> high = low, poison{};  // min and max would skip a NaN, but a sum keeps it
  for (int i = 0; i < atoms; ++i) {
    for (int d = 0; d < 3; ++d) {
      const double x = of.position(i)[d];
      low[d] = std::min(low[d], x);
      high[d] = std::max(high[d], x);
      poison[d] += x;
    }
  }
  for (int d = 0; d < 3; ++d) edge[d] = std::isfinite(poison[d]) ? high[d] - low[d] : HUGE_VAL;
}

double Bounds::longest_edge() const { return std::max({edge[0], edge[1], edge[2]}); }

}  // namespace cac::pair
