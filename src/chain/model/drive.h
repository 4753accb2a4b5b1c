// What acts on the chain from outside during one step: the heat bath and the two ends.
#pragma once

#include "shock/end_condition.h"
#include "support/noise.h"

namespace cac {

struct End {
  EndKind kind = EndKind::kFree;
  double value = 0;  // the tension of kStress and kAbsorbing, the velocity of kVelocity
  Index bond = 0;    // the one that kSemiperiodic repeats
  double flow = 0;   // the velocity at which kAbsorbing's dashpot is slack
  double drag = 0;   // the dashpot's impedance times half a step, which is a mass

  // The tension of the missing element, from that of the last element and of the repeated one.
  CAC_PORTABLE double outer_tension(double inner, double repeated) const {
    if (kind == EndKind::kVelocity) return inner;
    if (kind == EndKind::kSemiperiodic) return repeated;
    return kind == EndKind::kStress || kind == EndKind::kAbsorbing ? value : 0;
  }

  // Lets the dashpot act on the end particle during the drift that it has just made. The force is
  // that of the mean velocity, which is stable for any step, and nothing carries over to the next
  // step. Returns the gain in v².
  CAC_PORTABLE double absorb(double mass, double timestep, double &x, double &v) const {
    const double before = v, change = 2 * drag / (mass + drag) * (flow - v);
    x += timestep / 2 * change;
    v += change;
    return change * (before + v);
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
