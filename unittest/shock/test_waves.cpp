#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "shock/waves.h"

namespace cac {
namespace {

constexpr int kBins = 120, kPerBin = 100, kParticles = kBins * kPerBin;

// The velocity falls by `height` from left to right.
struct Step {
  double centre;
  double height;
  double width = 100;
};

BinnedVelocities row_of(const std::vector<Step> &steps, double noise, int seed) {
  std::mt19937_64 engine(seed);
  std::normal_distribution normal;
  BinnedVelocities bins{{0}, std::vector<double>(kBins), 0};
  for (int k = 0; k < kParticles; ++k) {
    double v = 0.3 + noise * normal(engine);
    for (const Step &step : steps)
      v += step.height / 2 * (1 - std::tanh((k + 0.5 - step.centre) / step.width));
    bins.sums[k / kPerBin] += v;
    bins.squares += v * v;
  }
  for (int bin = 1; bin <= kBins; ++bin) bins.edges.push_back(bin * kPerBin);
  return bins;
}

// With known levels no fit can place a centre better than σ √(3 w) / height.
void expect_found(const std::optional<Front> &found, const Step &step, double ahead, double noise) {
  const Front front = found.value_or(Front{});
  EXPECT_NEAR(front.centre, step.centre, 8 * noise * std::sqrt(3 * step.width) / step.height + 0.1);
  EXPECT_NEAR(front.offset, front.centre - kParticles / 2.0, 1e-9);
  EXPECT_NEAR(front.ahead, ahead, 0.15 * noise + 1e-4);
  EXPECT_NEAR(front.behind, ahead + step.height, 0.15 * noise + 1e-4);
}

TEST(Waves, OneFrontIsBothTheFirstAndTheLastHoweverWide) {
  for (int seed = 0; seed < 10; ++seed) {
    for (const double width : {30.0, 300.0, 1200.0}) {
      const Step step{4500.0 + 300 * seed, 2, width};
      const BinnedVelocities bins = row_of({step}, 0.1 * seed, seed);
      for (const Wave wave : {Wave::kFirst, Wave::kLast})
        expect_found(fit_wave(bins, wave), step, 0.3, 0.1 * seed);
    }
  }
}

TEST(Waves, ASplitWaveGivesEitherStep) {
  for (int seed = 0; seed < 10; ++seed) {
    for (const double precursor : {0.6, 1.5, 2.4}) {
      const Step last{3000.0 + 100 * seed, 3 - precursor}, first{9000.0 - 100 * seed, precursor};
      const double noise = 0.08 * seed;
      const BinnedVelocities bins = row_of({last, first}, noise, seed);
      expect_found(fit_wave(bins, Wave::kFirst), first, 0.3, noise);
      expect_found(fit_wave(bins, Wave::kLast), last, 0.3 + precursor, noise);
    }
  }
}

TEST(Waves, AReleaseThatChasesTheFrontIsNotTakenForIt) {
  for (int seed = 0; seed < 10; ++seed) {
    const Step front{9000, 2};
    const BinnedVelocities bins = row_of({{3000.0 + 200 * seed, -2, 30}, front}, 0.5, seed);
    for (const Wave wave : {Wave::kFirst, Wave::kLast})
      expect_found(fit_wave(bins, wave), front, 0.3, 0.5);
  }
}

TEST(Waves, ASmallStepDoesNotSplitAFront) {
  const BinnedVelocities bins = row_of({{3000, 0.1}, {8000, 2}}, 0.1, 1);
  EXPECT_NEAR(fit_wave(bins, Wave::kLast).value_or(Front{}).centre, 8000, 20);
}

TEST(Waves, NoiseOrAReleaseAloneIsNoFront) {
  for (int seed = 0; seed < 50; ++seed) {
    EXPECT_FALSE(fit_wave(row_of({}, 0.1 * seed, seed), Wave::kLast));
    EXPECT_FALSE(fit_wave(row_of({{6000, -2}}, 0.5, seed), Wave::kFirst));
  }
  EXPECT_FALSE(fit_wave({{0}, {}, 0}, Wave::kLast));
  EXPECT_FALSE(fit_wave({{0, 1, 2, 3, 4}, {1, 1, 0, 0}, 2}, Wave::kLast));
}

}  // namespace
}  // namespace cac
