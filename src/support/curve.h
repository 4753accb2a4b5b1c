// A polynomial that stands in for a smooth function on an interval.
#pragma once

#include <functional>

#include "support/portable.h"

namespace cac {

struct Curve {
  static constexpr int kTerms = 18;  // even, since it is summed as an even and an odd half

  double scale = 0;  // u = scale r + offset maps the interval onto [-1, 1]
  double offset = 0;
  double coefficient[kTerms] = {};  // of the powers of u

  CAC_PORTABLE double argument(double r) const { return scale * r + offset; }

  CAC_PORTABLE double at(double u) const {
    double even = coefficient[kTerms - 2], odd = coefficient[kTerms - 1];
#if !defined(__CUDACC__)
#pragma GCC unroll 16
#endif
    for (int k = kTerms - 4; k >= 0; k -= 2) {
      even = even * (u * u) + coefficient[k];
      odd = odd * (u * u) + coefficient[k + 1];
    }
    return odd * u + even;
  }

  // Interpolates f at `terms` Chebyshev points.
  static Curve fit(const std::function<double(double)> &f, double low, double high,
                   int terms = kTerms);

  // The integral over r that is zero at `from`. The highest coefficient must be zero.
  Curve integral(double from) const;
};

}  // namespace cac
