#include "pair/instruction_set.h"

#include <hwy/targets.h>

#include "support/error.h"

namespace cac::pair {
namespace {

// Highway's lowest bit is its best target.
std::int64_t best_target() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return targets & -targets;
}

std::string name_of(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX-512";
  if (target == HWY_NEON) return "NEON";
  return target == HWY_SCALAR ? "none" : hwy::TargetName(target);
}

}  // namespace

std::string instruction_set() { return name_of(best_target()); }

bool has_vectors() { return best_target() != HWY_SCALAR; }

int vector_lanes() {
  const std::int64_t target = best_target();
  if (target == HWY_AVX3 || target == HWY_AVX3_DL) return 16;
  return target == HWY_AVX2 ? 8 : 4;
}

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
