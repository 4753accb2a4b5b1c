// The jump across a steady shock: what a theory is asked, and what it answers. Stresses are
// compressive when positive.
#pragma once

#include "support/units.h"

namespace cac {

struct ShockProblem {
  enum Given { kStrain, kVelocity };

  Given given = kStrain;
  double value = 0;        // the strain or the particle velocity behind the front
  double temperature = 0;  // ahead of it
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
