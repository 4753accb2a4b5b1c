// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/instruction_set.h"

#include "support/error.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/instruction_set.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#include "pair/vectors-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// These ask the code that runs. Highway's SupportedTargets() would not do: in some releases it
// switches back to the processor's best instruction set as it answers.
std::int64_t running_target() { return HWY_TARGET; }
int running_lanes() { return kLanes; }

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(running_target);
HWY_EXPORT(running_lanes);

std::string name_of(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX-512";
  if (target == HWY_NEON) return "NEON";
  return target == HWY_SCALAR ? "none" : hwy::TargetName(target);
}

}  // namespace

std::string instruction_set() { return name_of(HWY_DYNAMIC_DISPATCH(running_target)()); }

int vector_lanes() { return HWY_DYNAMIC_DISPATCH(running_lanes)(); }

bool has_vectors() { return vector_lanes() >= kQuad; }

// Highway's lowest bit is its best target.
void use_instruction_set(const std::string &name) {
  hwy::DisableTargets(0);
  std::string offered;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (name_of(target) == name) return hwy::DisableTargets(target - 1);
    offered += (offered.empty() ? "" : ", ") + name_of(target);
  }
  throw LocalError("CAC_SIMD is '", name, "', which this processor does not offer. Unset it, or ",
                   "use one of ", offered);
}

}  // namespace cac::pair
#endif
