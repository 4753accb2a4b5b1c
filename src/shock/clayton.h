// Clayton's Eulerian thermoelastic solution for a planar shock, as Davis, Lloyd and Agrawal use it.
#pragma once

#include "shock/jump.h"

namespace cac {

// For uniaxial strain along x. The constants are the derivatives of the energy per volume by the
// Green strain, in energy over volume.
struct ElasticConstants {
  double c11 = 0;
  double c111 = 0;
  double c1111 = 0;
  double grueneisen = 0;
  double density = 0;  // in the script's units
};

// `order` is that of the last elastic constant kept, 2 to 4.
ShockJump clayton_shock(const ElasticConstants &constants, const ShockProblem &problem, int order);

}  // namespace cac
