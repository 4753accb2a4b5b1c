// The chain's exact Hugoniot: the Rankine-Hugoniot conditions on its own equation of state.
#pragma once

#include "chain/mesh/mesh.h"
#include "chain/potential/bond_law.h"
#include "shock/jump.h"

namespace cac {

struct ExactShock {
  ShockJump jump;
  double stress_ahead = 0;
};

// The chain ahead is at rest at the material's spacing. Forces become stresses over `area`.
ExactShock exact_shock(const BondLaw &law, const Material &material, const ShockProblem &problem,
                       double area);

}  // namespace cac
