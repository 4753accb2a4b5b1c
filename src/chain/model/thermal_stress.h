// The tension that heat adds to a chain held at a given spacing. An element of span n has the
// thermal motion of one of its n bonds; this supplies that of the others.
#pragma once

#include <array>
#include <vector>

#include "chain/mesh/mesh.h"
#include "chain/potential/force_field.h"
#include "support/curve.h"

namespace cac {

// Beyond the fitted interval the tension stays constant.
struct ThermalCurve {
  Curve fitted_tension;
  Curve fitted_energy;  // its integral from the lattice spacing: a free energy

  CAC_PORTABLE static double clamped(double u) {
    const double above = u < -1 ? -1 : u;
    return above > 1 ? 1 : above;
  }
  CAC_PORTABLE double tension(double r) const {
    return fitted_tension.at(clamped(fitted_tension.argument(r)));
  }
  CAC_PORTABLE double energy(double r) const {
    const double u = fitted_energy.argument(r), edge = clamped(u);
    return fitted_energy.at(edge) + fitted_tension.at(edge) * (u - edge) / fitted_energy.scale;
  }
};

class ThermalStress {
 public:
  ThermalStress(const ForceField &field, const std::vector<Material> &materials,
                std::array<double, 2> kt);

  static int index(int type, Side side) { return 2 * type + side; }
  const std::vector<ThermalCurve> &curves() const { return curves_; }

 private:
  std::vector<ThermalCurve> curves_;
};

}  // namespace cac
