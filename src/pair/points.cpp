// Highway compiles this file once for each instruction set, and the compiler vectorises the loops.
#include "pair/points.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/points.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

void convert(const Atoms &atoms, FixedPoint::Scale scale, Point *HWY_RESTRICT points) {
  const double *HWY_RESTRICT x = atoms.x;
  for (std::size_t i = 0, count = atoms.all; i < count; ++i)
    points[i] = {scale(x + 3 * i, 0), scale(x + 3 * i, 1), scale(x + 3 * i, 2), 0};
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(convert);

}  // namespace

bool Points::update(const Atoms &atoms) {
  if (!fixed.holds(atoms)) return false;
  points_.reserve(atoms.all + 1)[atoms.all] = {};
  HWY_DYNAMIC_DISPATCH(convert)(atoms, fixed.scale(), points_.data());
  return true;
}

void Points::set_labels(const Atoms &atoms, const std::vector<int> &of_type) {
  for (int i = 0; i < atoms.all; ++i) points_[i].label = of_type[atoms.type[i]];
}

}  // namespace cac::pair
#endif
