// Clayton's Eulerian thermoelastic solution for a planar shock, as Davis, Lloyd and Agrawal use it.
#pragma once

#include "core/shock_theory.h"

namespace cac {

struct ClaytonShock {
  ShockJump jump;
  double c11 = 0;
  double c111 = 0;
  double grueneisen = 0;
};

// `order` is that of the last elastic constant kept, 2 to 4. The density is in the script's units.
ClaytonShock clayton_shock(const BondLaw &law, const ShockProblem &problem, int order,
                           double density);

}  // namespace cac
