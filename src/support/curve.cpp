#include "support/curve.h"

#include <array>
#include <cassert>
#include <cmath>

namespace cac {

Curve Curve::fit(const std::function<double(double)> &f, double low, double high, int terms) {
  // Extended precision keeps the change of basis from adding to the interpolation's error.
  using Row = std::array<long double, kTerms>;
  Curve curve;
  curve.scale = 2 / (high - low);
  curve.offset = -(high + low) / (high - low);
  Row angle{}, value{}, sum{};
  for (int j = 0; j < terms; ++j) {
    angle[j] = std::acos(-1.0L) * (j + 0.5L) / terms;
    value[j] = f(static_cast<double>((std::cos(angle[j]) - curve.offset) / curve.scale));
  }
  Row chebyshev{1}, previous{0, 1};  // T₀, and T₋₁ = T₁, in powers of u
  for (int n = 0; n < terms; ++n) {
    long double weight = 0;
    for (int j = 0; j < terms; ++j) weight += value[j] * std::cos(n * angle[j]);
    weight *= (n == 0 ? 1.0L : 2.0L) / terms;
    Row next{};
    for (int k = 0; k < kTerms; ++k) {
      sum[k] += weight * chebyshev[k];
      next[k] = (k > 0 ? 2 * chebyshev[k - 1] : 0) - previous[k];
    }
    previous = chebyshev;
    chebyshev = next;
  }
  for (int k = 0; k < kTerms; ++k) curve.coefficient[k] = static_cast<double>(sum[k]);
  return curve;
}

Curve Curve::integral(double from) const {
  assert(coefficient[kTerms - 1] == 0);
  Curve result{scale, offset, {}};
  for (int k = 1; k < kTerms; ++k) result.coefficient[k] = coefficient[k - 1] / (k * scale);
  result.coefficient[0] = -result.at(argument(from));
  return result;
}

}  // namespace cac
