// What several tests need: copper, random meshes, and an engine on one rank.
#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <random>

#include "chain/engine/cpu.h"
#include "chain/engine/engine.h"
#include "support/error.h"

namespace cac {

constexpr Units kMetal{8.617343e-5, 1.0364269e-4, 1 / 1.0364269e-4, 1.6021765e6, 1 / 0.602214129};
constexpr Material kCopper{2.5471, 63.55};

inline BondLaw law_of(const std::string &name, std::vector<double> parameters) {
  return {LawKind::named(name), std::move(parameters)};
}

inline BondLaw copper_law() { return law_of("morse", {0.5869, 1.1857, 2.5471, 2.265}); }

// Every type has the same law, and the later ones are lighter.
inline Model model_of(const std::vector<Segment> &segments, bool ring = false,
                      const BondLaw &law = copper_law()) {
  Model model;
  model.units = kMetal;
  model.timestep = 0.001;
  model.field = std::make_shared<ForceField>(2, LawsByTypes{{{0, 0}, law}, {{1, 1}, law}});
  const double spacing = law.rest_length();
  const std::vector<Material> materials{{spacing, kCopper.mass}, {spacing, 27}};
  model.set_mesh(std::make_shared<Mesh>(segments, materials, ring));
  return model;
}

class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}
  Index whole(Index low, Index high) { return std::uniform_int_distribution(low, high)(engine_); }
  double normal() { return std::normal_distribution()(engine_); }

  std::vector<Segment> segments(int count, Site least, Site most, int type = 0) {
    std::vector<Segment> result;
    for (int k = 0; k < count; ++k) append(result, {whole(1, 4), whole(least, most), type});
    return result;
  }

 private:
  std::mt19937_64 engine_;
};

// A uniform state, with thermal-like scatter of this size in position and twenty times it in
// velocity.
inline State state_on(const Mesh &mesh, double strain, double flow, double scatter, Dice &dice) {
  State state{{0, mesh.size()}, {}, {}};
  for (Index i = 0; i < mesh.size(); ++i) {
    state.x.push_back(mesh.at(i).position() * (1 + strain) + scatter * dice.normal());
    state.v.push_back(flow + 20 * scatter * dice.normal());
  }
  return state;
}

inline Exchange::Read reader_of(const State &state) {
  return [&state](Exchange::Field field, Range range, double *out) {
    const auto &values = field == Exchange::kPosition ? state.x : state.v;
    std::copy_n(&values[range.begin - state.range.begin], range.size(), out);
  };
}

class OneRank : public Network {
 public:
  int rank() const override { return 0; }
  int size() const override { return 1; }
  double clock() const override { return 0; }
  void swap(const std::vector<Message> & /*out*/, const std::vector<Message> & /*in*/) override {
    ADD_FAILURE() << "one rank needs no messages";
  }
  void sum(double * /*numbers*/, std::size_t /*count*/) override {}
};

struct Bench {
  Bench(const Model &model, const State &state,
        std::unique_ptr<Executor> own = cpu::make_executor())
      : executor(std::move(own)), engine(*executor, network) {
    engine.load(model, model.mesh->ring() ? model.mesh->length() : 0, {state.range},
                reader_of(state));
  }
  State state() { return engine.unload({{0, engine.model().mesh->size()}}); }

  OneRank network;
  std::unique_ptr<Executor> executor;
  Engine engine;
};

// Segments a test's body once in each instruction set that is built and that this CPU has.
template <class Body>
void on_each_instruction_set(Body body) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    SCOPED_TRACE(hwy::TargetName(target));
    EXPECT_STREQ(cpu::instruction_set(), hwy::TargetName(target));
    body();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace cac
