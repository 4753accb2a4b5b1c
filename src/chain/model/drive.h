// What acts on the chain from outside during one step: the heat bath and the two ends.
#pragma once

#include "shock/end_condition.h"
#include "support/noise.h"

namespace cac {

struct End {
  EndKind kind = EndKind::kFree;
  double value = 0;  // the tension of kStress, the velocity of kVelocity
  Index bond = 0;    // the one that kSemiperiodic repeats

  // The tension of the missing element, from that of the last element and of the repeated one.
  CAC_PORTABLE double outer_tension(double inner, double repeated) const {
    if (kind == EndKind::kVelocity) return inner;
    if (kind == EndKind::kSemiperiodic) return repeated;
    return kind == EndKind::kStress ? value : 0;
  }
};

struct Drive {
  NoiseStream noise;
  double root_kt[2] = {};  // √(kT) on each side, in units of √mass times velocity
  double flow[2] = {};
  End ends[2];
};

// One exact Ornstein-Uhlenbeck step, with loss = 1 - exp(-ζ Δt).
CAC_PORTABLE double relaxed(double velocity, double flow, double loss, double noise) {
  return velocity + (loss * (flow - velocity) + noise);
}

}  // namespace cac
