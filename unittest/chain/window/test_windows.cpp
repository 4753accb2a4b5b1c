#include <cmath>

#include "chain/fixtures.h"
#include "chain/window/coarsen_refine.h"
#include "chain/window/conveyor.h"

namespace cac {
namespace {

struct Totals {
  double mass = 0;
  double momentum = 0;
  double energy = 0;  // halfway through a step, as the engine weighs it
};

Totals totals_of(const Model &model, const State &s) {
  Totals totals;
  const BondLaw &law = model.field->law(0);
  for (Index i = 0; i < model.mesh->size(); ++i) {
    const double mass = model.mesh->at(i).mass(),
                 span = static_cast<double>(model.mesh->at(i).span());
    totals.mass += mass;
    totals.momentum += mass * s.v[i];
    totals.energy += kMetal.mvv2e * mass * s.v[i] * s.v[i] / 2;
    if (i + 1 == model.mesh->size()) break;
    const double r = (s.x[i + 1] - s.x[i]) / span;
    totals.energy +=
        span * law.energy(r) - model.timestep / 2 * law.tension(r) * (s.v[i + 1] - s.v[i]);
  }
  return totals;
}

// Irregular on both sides, with a second material ahead.
Model random_specimen(Dice &dice) {
  std::vector<cac::Segment> segments = dice.segments(static_cast<int>(dice.whole(1, 6)), 2, 12);
  append(segments, {dice.whole(30, 80), 1, 0});
  for (const auto &segment : dice.segments(3, 2, 12)) append(segments, segment);
  for (const auto &segment : dice.segments(5, 1, 60)) append(segments, segment);
  for (const auto &segment : dice.segments(6, 2, 200, 1)) append(segments, segment);
  return model_of(segments);
}

Site first_site_of_second_layer(const Mesh &mesh) {
  Particle particle = mesh.at(0);
  while (particle.type() == 0) particle.advance();
  return particle.site();
}

TEST(CoarsenRefine, ConservesMassAndMomentumAndBooksItsEnergyOnRandomMeshes) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Model model = random_specimen(dice);
    Bench bench(model, state_on(*model.mesh, -0.02, 3, 0.05, dice));
    const Totals start = totals_of(model, bench.state());
    CoarsenRefine window({1, false, {}});
    window.prepare(model);
    while (bench.engine.move(window)) {
      const Mesh &mesh = *bench.engine.model().mesh;
      const Totals now = totals_of(bench.engine.model(), bench.state());
      ASSERT_NEAR(now.mass, start.mass, 1e-13 * start.mass);
      ASSERT_NEAR(now.momentum, start.momentum, 1e-12 * start.momentum);
      ASSERT_NEAR(now.energy - start.energy, bench.engine.tally().window_energy, 1e-8);
      ASSERT_GE(mesh.atoms().size(), model.mesh->atoms().size());
      ASSERT_EQ(first_site_of_second_layer(mesh), first_site_of_second_layer(*model.mesh));
    }
    EXPECT_GT(window.distance(),
              0.7 * (model.mesh->length() - model.mesh->at(model.mesh->atoms().end).position()));
  }
}

TEST(CoarsenRefine, LeavesUniformStrainAndFlowAsTheyWere) {
  for (int seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const Model model = random_specimen(dice);
    Bench bench(model, state_on(*model.mesh, -0.06, 2.9, 0, dice));
    CoarsenRefine window({1, false, {}});
    window.prepare(model);
    while (bench.engine.move(window)) continue;
    const Mesh &mesh = *bench.engine.model().mesh;
    const State state = bench.state();
    for (Index i = 0; i < mesh.size(); ++i) {
      ASSERT_EQ(state.v[i], 2.9);
      ASSERT_NEAR(state.x[i], 0.94 * mesh.at(i).position(), 1e-10);
    }
  }
}

// A grading that grows by g a site needs about ln(1 + g L / b) / g elements, and halving up to
// twice that.
TEST(CoarsenRefine, NeedsOnlyLogarithmicallyManyNodesOnAGradedMesh) {
  for (const auto &[count, widest] : {std::pair<Index, Site>{40, 300}, {80, 15000}}) {
    std::vector<cac::Segment> segments{{2, 6, 0}, {100, 1, 0}};
    for (const auto &segment : graded_segments(count, 6, widest, 0)) append(segments, segment);
    Mesh mesh(segments, {kCopper}, false);
    const MeshShape shape = MeshShape::of(mesh);
    Index most = 0;
    while (auto next = coarsen_and_refine(mesh, shape, false)) {
      mesh = std::move(*next);
      most = std::max(most, mesh.size());
    }
    EXPECT_LT(most - 100, 3 * count);
  }
}

TEST(Conveyor, PassesASmoothFieldThroughTheMesh) {
  for (const Site stride : {1, 4, 6}) {
    const Model model = model_of({{20, 6, 0}, {50, 1, 0}, {20, 6, 0}});
    const double r0 = kCopper.spacing, shift = static_cast<double>(stride) * r0;
    Dice dice(1);
    State start = state_on(*model.mesh, -0.05, 0, 0, dice);
    for (Index i = 0; i < model.mesh->size(); ++i) start.v[i] = 0.01 * model.mesh->at(i).position();
    Conveyor window({1, false, {}}, stride);
    window.inflow() = {start.x.back(), 0.95 * r0, start.v.back() + 0.01 * 6 * r0};
    window.prepare(model);
    Bench bench(model, start);
    ASSERT_TRUE(bench.engine.move(window));
    const State state = bench.state();
    for (Index i = 0; i < model.mesh->size(); ++i) {
      EXPECT_NEAR(state.x[i], start.x[i] + 0.95 * shift - shift, 1e-11);
      EXPECT_NEAR(state.v[i], start.v[i] + 0.01 * shift, 1e-12);
    }
    EXPECT_NEAR(totals_of(model, state).energy - totals_of(model, start).energy,
                bench.engine.tally().window_energy, 1e-9);
  }
}

}  // namespace
}  // namespace cac
