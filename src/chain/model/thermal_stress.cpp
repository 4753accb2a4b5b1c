#include "chain/model/thermal_stress.h"

#include "chain/potential/equation_of_state.h"
#include "support/error.h"

namespace cac {
namespace {

// The furthest length towards `spacing` (1 + strain) at which the warm chain is safely whole.
double reachable(const BondLaw &law, double spacing, double strain, double kt) {
  for (int attempt = 0; attempt < 30; ++attempt, strain *= 0.7) {
    if (equilibrium(law, spacing * (1 + 1.25 * strain), kt)) break;
  }
  return spacing * (1 + strain);
}

ThermalCurve thermal_curve(const BondLaw &law, double spacing, double kt) {
  if (kt == 0 || spacing == 0) return {{1, 0, {}}, {1, 0, {}}};
  const auto added_tension = [&](double r) {
    if (const auto state = equilibrium(law, r, kt)) return -state->pressure - law.tension(r);
    throw InputError("'thermal yes' needs the chain's equilibrium at bond length ", r,
                     " and kT = ", kt,
                     ", and there is none. Lower the temperature, or use 'thermal no'");
  };
  const Curve tension = Curve::fit(added_tension, reachable(law, spacing, -0.2, kt),
                                   reachable(law, spacing, 0.1, kt), Curve::kTerms - 1);
  return {tension, tension.integral(spacing)};
}

}  // namespace

ThermalStress::ThermalStress(const ForceField &field, const std::vector<Material> &materials,
                             std::array<double, 2> kt) {
  int type = 0;
  for (const Material &material : materials) {
    for (const double side_kt : kt) {
      curves_.push_back(thermal_curve(field.law(type), material.spacing, side_kt));
    }
    ++type;
  }
}

}  // namespace cac
