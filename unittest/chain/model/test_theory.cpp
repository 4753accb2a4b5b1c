#include <cmath>

#include "chain/fixtures.h"
#include "chain/model/elastic_constants.h"
#include "chain/model/hugoniot.h"
#include "chain/potential/equation_of_state.h"

namespace cac {
namespace {

TEST(EquationOfState, OfAHarmonicChainIsThatOfSprings) {
  const auto state = equilibrium(law_of("fput", {3, 0, 0, 2}), 1.9, 0.01).value_or(Equilibrium{});
  EXPECT_NEAR(state.pressure, 0.3, 1e-10);
  EXPECT_NEAR(state.energy, 1.5 * 0.01 + 0.01, 1e-10);
}

// The partition function is a gamma function, so ⟨exp(-b d)⟩ = 1 + p/a and the mean stretch is
// [ln(a/(b kT)) - ψ(z)]/b with z = (a + p)/(b kT).
TEST(EquationOfState, OfATodaChainIsThatOfItsClosedForm) {
  const double a = 2, b = 3, r0 = 4, kt = 0.02;
  for (const double length : {3.7, 4.0, 4.1}) {
    const auto state = equilibrium(law_of("toda", {a, b, r0}), length, kt).value_or(Equilibrium{});
    const double z = (a + state.pressure) / (b * kt);
    const double digamma = (std::lgamma(z + 1e-4) - std::lgamma(z - 1e-4)) / 2e-4;
    EXPECT_NEAR(length - r0, (std::log(a / (b * kt)) - digamma) / b, 1e-8);
    EXPECT_NEAR(state.energy, state.pressure / b + a * (length - r0) + kt / 2, 1e-9);
  }
}

TEST(EquationOfState, GivesWarmCopperItsThermalStressAndAStretchedChainNone) {
  const double kt = 295 * kMetal.boltz;
  EXPECT_NEAR(equilibrium(copper_law(), 2.5471, kt).value_or(Equilibrium{}).pressure, 0.0548, 5e-5);
  EXPECT_FALSE(equilibrium(copper_law(), 4, kt));
}

TEST(Hugoniot, OfAWeakShockHasTheSoundSpeedAndAThirdOrderEntropy) {
  const auto shock = [](double strain) {
    return exact_shock(copper_law(), kCopper, {ShockProblem::kStrain, strain, 1, kMetal}, 1).jump;
  };
  const double sound = kCopper.spacing * std::sqrt(copper_law().stiffness(kCopper.spacing) /
                                                   (kCopper.mass * kMetal.mvv2e));
  EXPECT_NEAR(shock(-1e-5).speed, sound, 1e-3 * sound);
  EXPECT_NEAR(shock(-2e-3).entropy / shock(-1e-3).entropy, 8, 0.1);
}

TEST(Hugoniot, IsRefusedForALawThatSoftens) {
  const ShockProblem problem{ShockProblem::kStrain, -0.05, 0.001, {}};
  EXPECT_THROW(exact_shock(law_of("fput", {1, 1, 3, 1}), {1, 1}, problem, 1), InputError);
}

// Each order of the series brings a weak shock's stress nearer to that of the cold bond.
TEST(Clayton, ApproachesTheColdCurveOrderByOrder) {
  const double strain = -0.002;
  const double cold = -copper_law().tension(kCopper.spacing * (1 + strain)) /
                      kCopper.cross_section() * kMetal.nktv2p;
  const auto error = [&](int order) {
    const ShockProblem problem{ShockProblem::kStrain, strain, 295, kMetal};
    ElasticConstants constants = elastic_constants_of(copper_law(), kCopper, kMetal);
    constants.density = 8.96;
    return std::abs(clayton_shock(constants, problem, order).stress / cold - 1);
  };
  EXPECT_LT(error(2), 1e-2);
  EXPECT_LT(error(3), 1e-4);
  EXPECT_LT(error(4), 1e-4);
}

}  // namespace
}  // namespace cac
