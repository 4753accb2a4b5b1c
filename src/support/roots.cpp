#include "support/roots.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>

namespace cac {

std::optional<double> rising_root(const std::function<double(double)> &f, double guess, double step,
                                  double low, double high) {
  double near = guess, f_near = f(guess);
  for (int attempt = 0; attempt < 60 && !std::isnan(f_near); ++attempt, step *= 2) {
    if (f_near == 0) return near;
    const double far = f_near < 0 ? std::min(near + step, (near + high) / 2)
                                  : std::max(near - step, (near + low) / 2);
    const double f_far = f(far);
    if (f_near < 0 ? f_far > 0 : f_far < 0) {
      std::uintmax_t iterations = 100;
      const auto [left, right] = boost::math::tools::toms748_solve(
          f, std::min(near, far), std::max(near, far), std::min(f_near, f_far),
          std::max(f_near, f_far), boost::math::tools::eps_tolerance<double>(46), iterations);
      return (left + right) / 2;
    }
    near = far;
    f_near = f_far;
  }
  return std::nullopt;
}

}  // namespace cac
