// Roots of rising functions of one variable.
#pragma once

#include <functional>
#include <optional>

namespace cac {

// Searches outwards from `guess`, in steps that start at `step` and double, within (low, high).
// Gives nothing if the function does not change sign there or is NaN on the way.
std::optional<double> rising_root(const std::function<double(double)> &f, double guess, double step,
                                  double low, double high);

}  // namespace cac
