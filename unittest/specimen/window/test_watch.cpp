#include "specimen/fixtures.h"
#include "specimen/window/watch.h"

namespace cac {
namespace {

constexpr double kRest = ExponentialLaw().rest_stress;

TEST(Watch, TellsAWaveAtTheFrontPadFromThermalNoise) {
  Random random(1);
  const Specimen specimen = laid_out({{}, 30, 0, {}}, random);
  const double thermal = std::sqrt(0.1 * 100 / (20 * specimen.slices.mean_length()));  // √(kT K/V)
  Watch watch;
  for (int step = 0; step < 20'000; ++step) {
    watch.follow(specimen, {kRest + 30, kRest + 3 * thermal * random.normal()}, 0.005);
    ASSERT_TRUE(watch.warnings(specimen, step, 0).empty());
  }
  EXPECT_NEAR(watch.smooth_traction(specimen, kLeft), kRest + 30, 1e-9);

  for (int step = 0; step < 300; ++step) watch.follow(specimen, {kRest, kRest + 5}, 0.005);
  const std::vector<std::string> warnings = watch.warnings(specimen, 70, 0.35);
  ASSERT_EQ(warnings.size(), 1);
  EXPECT_TRUE(mentions(warnings[0], "at step 70, time 0.35, a wave has reached the front pad"));

  Watch restored;
  copy_through_record(watch, restored);
  EXPECT_TRUE(restored.warnings(specimen, 80, 0.4).empty());
  EXPECT_EQ(restored.smooth_traction(specimen, kRight), watch.smooth_traction(specimen, kRight));
}

TEST(Watch, LetsAWavePassIntoElements) {
  Random random(1);
  const Specimen specimen = laid_out({{{{}, {{50, 5, 5, 0}}}}, 30, 0, {}}, random);
  Watch watch;
  for (int step = 0; step < 1000; ++step) watch.follow(specimen, {kRest, kRest + 20}, 0.005);
  EXPECT_TRUE(watch.warnings(specimen, 0, 0).empty());
}

TEST(Watch, SaysOnceWhereAnElementLeavesTheLaw) {
  Random random(1);
  Specimen specimen = laid_out({{{{{30, 10, 10, 0}}, {}}}, 30, 0, {}}, random);
  Watch watch;
  const auto warnings_at = [&](double inner, double outer) {
    specimen.bars[kLeft] = {kLeft, 1, {{10, inner}, {10, 0}, {10, outer}}, {0, 0, 0, 0}, {}};
    return watch.warnings(specimen, 0, 0);
  };
  EXPECT_TRUE(warnings_at(-0.199, 0.099).empty());
  EXPECT_TRUE(mentions(warnings_at(-0.21, 0).at(0), "position 25 has the strain -0.21"));
  EXPECT_TRUE(mentions(warnings_at(-0.22, 0.11).at(0), "position 5 has the strain 0.11"));
  EXPECT_TRUE(warnings_at(-0.3, 0.2).empty());
}

}  // namespace
}  // namespace cac
