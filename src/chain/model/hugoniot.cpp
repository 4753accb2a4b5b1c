#include "chain/model/hugoniot.h"

#include <cmath>
#include <limits>

#include "chain/potential/equation_of_state.h"
#include "support/error.h"
#include "support/roots.h"

namespace cac {
namespace {

Equilibrium state_at(const BondLaw &law, double length, double kt) {
  if (const auto state = equilibrium(law, length, kt)) return *state;
  throw InputError("the chain has no equilibrium at bond length ", length, " and kT = ", kt,
                   ", hence no Hugoniot. Choose a weaker shock or a lower temperature, and check "
                   "that create_chain and pair_coeff name the same element");
}

// Solves the energy condition e⁺ - e⁻ = (p⁺ + p⁻)(l⁻ - l⁺)/2 for the temperature behind.
Equilibrium state_behind(const BondLaw &law, const Equilibrium &ahead, double strain) {
  const double length = ahead.length * (1 + strain), squeeze = ahead.length - length;
  const auto surplus = [&](double kt) {
    const Equilibrium state = state_at(law, length, kt);
    return state.energy - ahead.energy - (state.pressure + ahead.pressure) / 2 * squeeze;
  };
  const double missing = -surplus(ahead.kt);
  const double rounding = 1e-12 * (std::abs(ahead.energy) + std::abs(law.energy(length)));
  if (std::abs(missing) <= rounding) return state_at(law, length, ahead.kt);
  const auto kt =
      missing > 0 ? rising_root(surplus, ahead.kt, missing, 0, std::numeric_limits<double>::max())
                  : std::nullopt;
  if (kt) return state_at(law, length, *kt);
  throw InputError("no shock leads to strain ", strain, ": the bond law softens in compression, ",
                   "or the chain cannot be compressed that far. Choose another law or strain");
}

}  // namespace

ExactShock exact_shock(const BondLaw &law, const Material &material, const ShockProblem &problem,
                       double area) {
  const Units &units = problem.units;
  const double spacing = material.spacing, mass = material.mass * units.mvv2e;
  const Equilibrium ahead = state_at(law, spacing, units.boltz * problem.temperature);
  const auto at = [&](double strain) {
    const Equilibrium behind = state_behind(law, ahead, strain);
    ShockJump jump;
    jump.strain = strain;
    jump.velocity = std::sqrt((behind.pressure - ahead.pressure) * -strain * spacing / mass);
    jump.speed = -jump.velocity / strain;
    jump.temperature = behind.kt / units.boltz;
    jump.stress = behind.pressure / area * units.nktv2p;
    if (ahead.kt > 0) {
      jump.entropy =
          (behind.entropy - ahead.entropy) * units.boltz / (area * spacing) * units.nktv2p;
    }
    return jump;
  };
  // Steps in -1/strain cannot leap past the limit of compression, where the temperature diverges.
  const auto shortfall = [&](double inverse) { return problem.value - at(-1 / inverse).velocity; };
  double strain = problem.value;
  if (problem.given == ShockProblem::kVelocity) {
    double inverse = 100;
    while (inverse > 1.1 && shortfall(inverse / 1.1) > 0) inverse /= 1.1;
    strain = -1 / rising_root(shortfall, inverse / 1.1, inverse / 10, 1, 1e12).value_or(NAN);
  }
  const ShockJump jump = std::isnan(strain) ? ShockJump{} : at(strain);
  if (!(jump.speed > 0)) {
    throw InputError("no shock has the strength ", problem.value, ". Choose another");
  }
  return {jump, ahead.pressure / area * units.nktv2p};
}

}  // namespace cac
