#include <Random123/philox.h>

#include <cmath>
#include <numeric>

#include "chain/fixtures.h"

namespace cac {
namespace {

constexpr Index kParticles = 100'000;

// With infinite friction and unit kT over mass, the thermostat leaves the bare noise as velocity.
std::vector<double> kernel_noise(std::uint32_t seed, std::int64_t step,
                                 Range range = {1, kParticles + 1}) {
  static const Plan plan = [] {
    Model model = model_of({{kParticles + 2, 2, 0}});
    model.damping = Damping{0, 1e30, false};
    return Plan(model);
  }();
  Drive drive;
  drive.noise = {seed, NoiseStream::kThermostat, step};
  drive.root_kt[kLeft] = drive.root_kt[kRight] = std::sqrt(2 * kCopper.mass);
  std::vector<double> v(range.size());
  for_each_part(range, kTile, [&](Range part) {
    cpu::thermostat(plan.view(), drive, part, &v[part.begin - range.begin]);
  });
  return v;
}

double correlation(const double *a, const double *b, Index count) {
  return std::inner_product(a, a + count, b, 0.0) / static_cast<double>(count);
}

TEST(Noise, PhiloxIsThatOfRandom123) {
  std::mt19937 words(1);  // NOLINT(cert-msc32-c): tests are seeded
  const auto next = [&] { return static_cast<std::uint32_t>(words()); };
  for (int k = 0; k < 1000; ++k) {
    const philox4x32_ctr_t counter{{next(), next(), next(), next()}};
    const philox4x32_key_t key{{next(), next()}};
    const auto expected = philox4x32_R(7, counter, key);
    const Philox ours = Philox::draw({{counter.v[0], counter.v[1], counter.v[2], counter.v[3]}},
                                     key.v[0], key.v[1]);
    for (int w = 0; w < 4; ++w) ASSERT_EQ(ours.word[w], expected.v[w]);
  }
}

TEST(Noise, VectorKernelsAreBoxMullerOnThePhiloxWords) {
  const NoiseStream stream{77, NoiseStream::kThermostat, (Index{1} << 33) + 5};
  const Range range{37, 5000};
  std::vector<double> first;
  on_each_instruction_set([&] {
    const std::vector<double> noise = kernel_noise(stream.seed, stream.step, range);
    for (Index i = range.begin; i < range.end; ++i) {
      const Philox random = stream.draw(i / 64 * 16 + i % 16);
      const std::uint32_t radial = random.word[i / 16 % 2], angular = random.word[i / 16 % 2 + 2];
      const double radius = std::sqrt(-2 * std::log(std::ldexp((radial >> 1) + 0.5, -31)));
      const double angle = std::ldexp(static_cast<std::int32_t>(angular), -31) * M_PI / 4;
      const bool sine = (i % 64 >= 32) != ((angular & 2) != 0);
      const double expected =
          ((angular & 1) != 0 ? -radius : radius) * (sine ? std::sin(angle) : std::cos(angle));
      ASSERT_NEAR(noise[i - range.begin], expected, 2e-6 * (1 + radius) + 1e-7 / radius) << i;
    }
    if (first.empty()) first = noise;
    EXPECT_EQ(noise, first);
  });
}

// All limits are five standard errors.
TEST(Noise, HasTheMomentsAndTailsOfANormalDistribution) {
  constexpr int kSteps = 200;
  constexpr double kCount = kSteps * kParticles;
  std::array<double, 7> moment{};
  std::array<double, 6> beyond{};
  for (int step = 0; step < kSteps; ++step) {
    for (const double z : kernel_noise(4711, step)) {
      for (int n = 1; n <= 6; ++n) moment[n] += whole_power(z, n) / kCount;
      for (int sigmas = 1; sigmas <= 5 && std::abs(z) > sigmas; ++sigmas) ++beyond[sigmas];
    }
  }
  const std::array<double, 7> expected{1, 0, 1, 0, 3, 0, 15}, variance{0, 1, 2, 15, 96, 945, 10170};
  for (int n = 1; n <= 6; ++n) {
    EXPECT_NEAR(moment[n], expected[n], 5 * std::sqrt(variance[n] / kCount)) << n;
  }
  for (int sigmas = 1; sigmas <= 5; ++sigmas) {
    const double count = kCount * std::erfc(sigmas / std::sqrt(2));
    EXPECT_NEAR(beyond[sigmas], count, 5 * std::sqrt(count)) << sigmas;
  }
}

TEST(Noise, IsUncorrelatedAlongTheChainInTimeAndBetweenSeeds) {
  const double limit = 5 / std::sqrt(kParticles);
  const std::vector<double> z = kernel_noise(1, 0);
  std::vector<double>
      excess;  // the two halves of a pair share a radius, which only squares would show
  excess.reserve(z.size());
  for (const double value : z) excess.push_back((value * value - 1) / std::sqrt(2));
  for (int lag = 1; lag <= 130; ++lag) {
    EXPECT_NEAR(correlation(z.data(), &z[lag], kParticles - lag), 0, limit) << lag;
    EXPECT_NEAR(correlation(excess.data(), &excess[lag], kParticles - lag), 0, limit) << lag;
  }
  for (int k = 1; k <= 40; ++k) {
    const std::vector<double> later = kernel_noise(1, k);
    EXPECT_NEAR(correlation(z.data(), later.data(), kParticles), 0, limit) << k;
    EXPECT_NEAR(correlation(z.data(), &later[k], kParticles - k), 0, limit) << k;
    EXPECT_NEAR(correlation(z.data(), kernel_noise(1 + k, 0).data(), kParticles), 0, limit) << k;
  }
}

}  // namespace
}  // namespace cac
