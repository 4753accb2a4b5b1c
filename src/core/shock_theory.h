// What the two shock theories take and give. Stresses are compressive when positive.
#pragma once

#include "core/bond_law.h"
#include "core/mesh.h"
#include "core/units.h"

namespace cac {

struct ShockProblem {
  enum Given { kStrain, kVelocity };

  Given given = kStrain;
  double value = 0;        // the strain or the particle velocity behind the front
  double temperature = 0;  // ahead of it
  Material material;
  Units units;
};

struct ShockJump {
  double speed = 0;
  double velocity = 0;
  double temperature = 0;
  double stress = 0;
  double strain = 0;
  double entropy = 0;  // per reference volume, in pressure over temperature; 0 for a shock from 0 K
};

}  // namespace cac
