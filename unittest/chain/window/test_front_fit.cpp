#include <cmath>

#include "chain/fixtures.h"
#include "chain/window/velocity_bins.h"

namespace cac {
namespace {

constexpr Index kAtoms = 40'000;
constexpr double kThermal = 1.965;  // Å/ps, for copper at 295 K

const Mesh &mesh() {
  static const Mesh chain({{100, 6, 0}, {kAtoms, 1, 0}, {100, 6, 0}}, {kCopper}, false);
  return chain;
}

template <class Profile>
std::optional<Front> fit_of(Profile profile, double noise, int seed) {
  Dice dice(seed);
  std::vector<double> v;
  for (Particle p = mesh().at(0); static_cast<Index>(v.size()) < mesh().size(); p.advance()) {
    v.push_back(profile(p.position()) + noise * dice.normal());
  }
  VelocityBins bins(mesh().atoms());
  bins.add({0, mesh().size()}, v.data());
  return fit_front(bins, mesh());
}

auto tanh_front(double jump, double centre, double width) {
  return [=](double x) { return 0.5 + jump / 2 * (1 - std::tanh((x - centre) / width)); };
}

TEST(FrontFit, RecoversAProfileWithoutNoise) {
  for (const double width : {40.0, 500.0, 8000.0}) {
    const Front front = fit_of(tanh_front(3, 41234, width), 0, 1).value_or(Front{});
    EXPECT_NEAR(front.centre, 41234, 0.01);
    EXPECT_NEAR(front.width, width, 1e-3 * width);
    EXPECT_NEAR(front.behind, 3.5, 1e-6);
    EXPECT_NEAR(front.ahead, 0.5, 1e-6);
    EXPECT_NEAR(front.offset, 41234 - (600 + 19999.5) * kCopper.spacing, 0.01);
  }
}

// With known levels no fit can place the centre better than σ √(3 w r0) / jump.
TEST(FrontFit, FindsFrontsUnderThermalNoiseNearlyAsWellAsIsPossible) {
  for (const double jump : {2.9, 0.41}) {  // strains -0.06 and -0.01
    for (const double width : {1000.0, 5000.0}) {
      double squares = 0, mean_width = 0;
      for (int seed = 0; seed < 40; ++seed) {
        const Front front =
            fit_of(tanh_front(jump, 56000, width), kThermal, seed).value_or(Front{});
        squares += std::pow(front.centre - 56000, 2) / 40;
        mean_width += front.width / 40;
        EXPECT_NEAR(front.behind - front.ahead, jump, 0.12);
      }
      const double best = kThermal * std::sqrt(3 * width * kCopper.spacing) / jump;
      EXPECT_LT(std::sqrt(squares), 2 * best);
      // A width is about twice as uncertain as a centre, so the mean of 40 is good to 0.3 of that.
      EXPECT_NEAR(mean_width, width, std::min(1.2 * best, 0.3 * width));
    }
  }
}

TEST(FrontFit, FindsNoneInNoiseUniformFlowAPacketOrASlope) {
  const auto flow = [](double) { return 2.9; };
  for (int seed = 0; seed < 100; ++seed) EXPECT_FALSE(fit_of(flow, kThermal, seed)) << seed;
  EXPECT_FALSE(fit_of(flow, 0, 1));
  EXPECT_FALSE(fit_of(
      [](double x) { return std::sin(x / 80) * std::exp(-std::pow((x - 5e4) / 900, 2)); }, 0, 1));
  EXPECT_FALSE(fit_of([](double x) { return 1e-4 * x; }, 0, 1));
}

}  // namespace
}  // namespace cac
