#include <sys/mman.h>

#include <cmath>
#include <cstring>
#include <map>

#include "chain/fixtures.h"
#include "chain/window/coarsen_refine.h"
#include "chain/window/conveyor.h"

namespace cac {
namespace {

// The equations of motion, as plainly as they can be written: kick twice and drift.
void reference_step(const Model &model, State &s) {
  const Mesh &mesh = *model.mesh;
  const Index n = mesh.size();
  std::vector<double> tension(n + 1);  // [i + 1] is on the right of particle i
  for (Index i = 0; i < mesh.bonds().end; ++i) {
    const double length = (i + 1 < n ? s.x[i + 1] : s.x[0] + mesh.length()) - s.x[i];
    tension[i + 1] = model.field->law(0).tension(length / static_cast<double>(mesh.at(i).span()));
  }
  const auto &[left, right] = model.drive.ends;
  tension[0] = mesh.ring() ? tension[n] : left.outer_tension(tension[1], tension[left.bond + 1]);
  if (!mesh.ring()) tension[n] = right.outer_tension(tension[n - 1], tension[right.bond + 1]);
  for (Index i = 0; i < n; ++i) {
    s.v[i] += model.timestep * (tension[i + 1] - tension[i]) * kMetal.ftm2v / mesh.at(i).mass();
    s.x[i] += model.timestep * s.v[i];
  }
}

TEST(Engine, TakesVerletStepsOnRandomMeshesWithAnyEnds) {
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    std::vector<cac::Segment> segments = dice.segments(static_cast<int>(dice.whole(0, 30)), 2, 9);
    append(segments, {dice.whole(2, seed % 2 == 0 ? 2000 : 9), 1, 0});
    for (const auto &segment : dice.segments(static_cast<int>(dice.whole(0, 30)), 2, 9, 1)) {
      append(segments, segment);
    }
    const bool ring = seed % 3 == 0;
    Model model = model_of(segments, ring);
    State start = state_on(*model.mesh, 0, 1, 0.1, dice);
    for (const Side side : {kLeft, kRight}) {
      End &end = model.drive.ends[side];
      if (!ring) end.kind = static_cast<EndKind>(dice.whole(0, 3));
      end.value =
          end.kind == EndKind::kStress ? -0.1 : (side == kLeft ? start.v.front() : start.v.back());
    }
    State expected = start;
    for (int step = 0; step < 100; ++step) reference_step(model, expected);
    on_each_instruction_set([&] {
      Bench bench(model, start);
      bench.engine.run(100, nullptr);
      const State got = bench.state();
      for (std::size_t i = 0; i < got.x.size(); ++i) {
        ASSERT_NEAR(got.x[i], expected.x[i], 1e-9) << i;
      }
    });
  }
}

Model thermostatted(bool local) {
  Model model = model_of({{900, 6, 0}, {1500, 1, 0}, {900, 6, 0}});
  model.damping = Damping{100, std::nullopt, local};
  model.drive.root_kt[kLeft] = model.drive.root_kt[kRight] = 15;
  model.drive.ends[kLeft].kind = model.drive.ends[kRight].kind = EndKind::kSemiperiodic;
  return model;
}

TEST(Engine, GivesTheSameBitsHoweverTheStepsAreGrouped) {
  for (const bool local : {false, true}) {
    Dice dice(1);
    const Model model = thermostatted(local);
    const State start = state_on(*model.mesh, -0.02, 0, 0.1, dice);
    on_each_instruction_set([&] {
      Bench together(model, start), singly(model, start);
      together.engine.run(75, nullptr);
      for (int step = 0; step < 75; ++step) singly.engine.run(1, nullptr);
      EXPECT_EQ(together.state().x, singly.state().x);
      EXPECT_NEAR(together.engine.tally().heat, singly.engine.tally().heat, 1e-9);
    });
  }
}

TEST(Engine, ReportsParticlesThatCross) {
  Dice dice(1);
  const Model model = model_of({{3000, 1, 0}});
  State start = state_on(*model.mesh, 0, 0, 0, dice);
  start.v[1000] = 1e4;
  Bench bench(model, start);
  EXPECT_THROW(bench.engine.run(50, nullptr), LocalError);
}

// Like a GPU's, its memory faults when the host touches it.
class SealedExecutor : public Executor {
 public:
  std::shared_ptr<void> allocate(std::size_t bytes) override {
    void *memory = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    blocks_[memory] = bytes;
    return {memory, [this, bytes](void *block) {
              blocks_.erase(block);
              munmap(block, bytes);
            }};
  }
  void upload(void *to, const void *from, std::size_t bytes) override {
    unsealed([&] { std::memcpy(to, from, bytes); });
  }
  void download(void *to, const void *from, std::size_t bytes) override { upload(to, from, bytes); }
  void run(const Job &job, int items) override {
    if (const auto *sweep = std::get_if<Sweep>(&job)) {
      const PlanView &plan = sweep->plan;
      for (const void *array : std::array<const void *, 5>{
               plan.strips, plan.coefficients, plan.laws, plan.parameters, sweep->tiles}) {
        EXPECT_EQ(blocks_.count(array), 1) << "a job points into the host's memory";
      }
    }
    unsealed([&] { cpu::make_executor()->run(job, items); });
  }

 private:
  template <class Body>
  void unsealed(Body body) {
    for (const auto &[block, bytes] : blocks_) mprotect(block, bytes, PROT_READ | PROT_WRITE);
    body();
    for (const auto &[block, bytes] : blocks_) mprotect(block, bytes, PROT_NONE);
  }

  std::map<void *, std::size_t, std::less<>> blocks_;
};

TEST(Engine, NeverTouchesAnExecutorsMemoryFromTheHost) {
  Dice dice(1);
  const Model model = thermostatted(false);
  const State start = state_on(*model.mesh, 0, 0, 0.1, dice);
  const auto final_positions = [&](std::unique_ptr<Executor> executor) {
    Bench bench(model, start, std::move(executor));
    Conveyor conveyor({50, true, [](const std::string &) {}}, 1);
    conveyor.inflow() = {start.x.back(), kCopper.spacing, 0};
    CoarsenRefine refine({50, true, [](const std::string &) {}});
    for (Window *window : std::array<Window *, 2>{&conveyor, &refine}) {
      window->prepare(model);
      bench.engine.run(700, window);
      EXPECT_GT(window->moves(), 1);
    }
    return bench.state().x;
  };
  EXPECT_EQ(final_positions(std::make_unique<SealedExecutor>()),
            final_positions(cpu::make_executor()));
}

}  // namespace
}  // namespace cac
