// Highway compiles this file once for each instruction set and picks one at run time.
#include "chain/engine/cpu.h"

#include <cassert>
#include <cstring>

#include "chain/engine/serial_team.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "chain/engine/cpu.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>
#include "chain/engine/vector_team-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::cpu::HWY_NAMESPACE {

// Flattening pulls the shared loops in here, where they are vectorised for this instruction set.
template <class Work>
HWY_FLATTEN HWY_NOINLINE void run_items(const Work &work, int items) {
  Scratch scratch;
  for (int item = 0; item < items; ++item) work(VectorTeam{}, item, scratch);
}

void run(const Job &job, int items) {
  std::visit([&](const auto &work) HWY_ATTR { run_items(work, items); }, job);
}

HWY_FLATTEN bool evaluate(Quantity quantity, const PlanView &plan, Range bonds, const double *x,
                          double *out) {
  if (quantity == kTension) {
    evaluate_bonds<kTension>(VectorTeam{}, plan, bonds, x, out);
  } else {
    evaluate_bonds<kEnergy>(VectorTeam{}, plan, bonds, x, out);
  }
  return all_finite(VectorTeam{}, static_cast<int>(bonds.size()), out);
}

HWY_FLATTEN double thermostat(const PlanView &plan, const Drive &drive, Range range, double *v) {
  alignas(64) float noise[noise_room(kTile)];
  alignas(64) double gain[kTile] = {};
  if (plan.local) {
    damp_locally(VectorTeam{}, plan, drive, range, v, gain, noise);
  } else {
    damp_towards_flow(VectorTeam{}, plan, drive, range, v, gain, noise);
  }
  return heat_of(VectorTeam{}, plan, range, gain);
}

const char *instruction_set() { return hwy::TargetName(HWY_TARGET); }

}  // namespace cac::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::cpu {
namespace {

HWY_EXPORT(run);
HWY_EXPORT(evaluate);
HWY_EXPORT(thermostat);
HWY_EXPORT(instruction_set);

class CpuExecutor : public Executor {
 public:
  std::shared_ptr<void> allocate(std::size_t bytes) override {
    auto memory = hwy::AllocateAligned<std::uint8_t>(bytes);
    if (!memory) throw std::bad_alloc();
    return memory;
  }
  void upload(void *to, const void *from, std::size_t bytes) override {
    std::memcpy(to, from, bytes);
  }
  void download(void *to, const void *from, std::size_t bytes) override {
    std::memcpy(to, from, bytes);
  }
  void run(const Job &job, int items) override { HWY_DYNAMIC_DISPATCH(run)(job, items); }
};

}  // namespace

std::unique_ptr<Executor> make_executor() { return std::make_unique<CpuExecutor>(); }

const char *instruction_set() { return HWY_DYNAMIC_DISPATCH(instruction_set)(); }

bool evaluate(Quantity quantity, const PlanView &plan, Range bonds, const double *x, double *out) {
  return HWY_DYNAMIC_DISPATCH(evaluate)(quantity, plan, bonds, x, out);
}

double thermostat(const PlanView &plan, const Drive &drive, Range range, double *v) {
  assert(range.size() <= kTile);
  return HWY_DYNAMIC_DISPATCH(thermostat)(plan, drive, range, v);
}

}  // namespace cac::cpu
#endif
