// Highway compiles this file once for each instruction set, and the compiler vectorises the loops.
#include "pair/fixed_point.h"

#include <algorithm>
#include <cmath>

#include "pair/row.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/fixed_point.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// Calls `take(k, offset)` for each coordinate k of all atoms, with its offset from the origin. The
// inner loop takes whole atoms in whole vectors.
template <class Take>
HWY_INLINE void for_offsets(const Atoms &atoms, const std::array<double, 3> &origin, Take take) {
  constexpr std::size_t kAtOnce = std::size_t{3} * kWidestVector;
  double origins[kAtOnce];
  for (std::size_t k = 0; k < kAtOnce; ++k) origins[k] = origin[k % 3];
  const double *x = atoms.x;
  const std::size_t count = 3 * static_cast<std::size_t>(atoms.all);
  for (std::size_t first = 0; first < count; first += kAtOnce) {
    for (std::size_t k = 0, end = std::min(kAtOnce, count - first); k < end; ++k)
      take(first + k, static_cast<float>(x[first + k] - origins[k]));
  }
}

void drop_anchors(const Atoms &atoms, const std::array<double, 3> &origin, float *anchors) {
  for_offsets(atoms, origin, [=](std::size_t k, float offset) HWY_ATTR { anchors[k] = offset; });
}

// Whether a coordinate is off its leash, or no number.
bool any_stray(const Atoms &atoms, const std::array<double, 3> &origin, const float *anchors,
               float leash) {
  int strays = 0;
  for_offsets(atoms, origin, [&](std::size_t k, float offset) HWY_ATTR {
    strays |= std::abs(offset - anchors[k]) <= leash ? 0 : 1;
  });
  return strays != 0;
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(drop_anchors);
HWY_EXPORT(any_stray);

// In reaches. Beyond this the anchors, which are floats, could hide a step of a tenth of a reach.
constexpr double kLongestEdge = 0x1p19;

}  // namespace

void FixedPoint::anchor(const Atoms &atoms, double reach, double unit) {
  const Bounds bounds(atoms);
  fits_ = reach > 0 && bounds.longest_edge() < kLongestEdge * reach;
  if (!fits_) return;
  origin_ = bounds.low;
  unit_ = unit;
  // Differences wrap at 4 reaches or more. Two atoms on their leashes stay within 3.2.
  step_ = static_cast<float>(std::exp2(std::ceil(std::log2(4 * reach / unit)) - 31));
  leash_ = static_cast<float>(reach);
  anchors_.reserve(3 * static_cast<std::size_t>(atoms.all));
  HWY_DYNAMIC_DISPATCH(drop_anchors)(atoms, origin_, anchors_.data());
}

bool FixedPoint::holds(const Atoms &atoms) const {
  return fits_ && !HWY_DYNAMIC_DISPATCH(any_stray)(atoms, origin_, anchors_.data(), leash_);
}

}  // namespace cac::pair
#endif
