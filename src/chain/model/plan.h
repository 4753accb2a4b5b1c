// A model, laid out for the kernels: strips of particles that one loop can take, and their numbers.
#pragma once

#include <vector>

#include "chain/model/model.h"

namespace cac {

// The coefficients of a particle and of the bond on its right.
enum Column {
  kInverseSpan,
  kMass,
  kKick,    // the velocity that unit force adds in half a step
  kLoss,    // the share of the velocity that friction takes in a step
  kSpread,  // the noise's standard deviation over √(kT)
  kShare,   // under local damping, the particle's share of a change in its bond's relative velocity
  kColumns
};

// Particles in a row that share a law and a kind of damping, so that one loop can take them.
struct Strip {
  Range range;
  Index row = 0;         // of its first particle in the table of coefficients
  bool uniform = false;  // all particles share that row
  bool damped = false;
  Side side = kLeft;
  int law = 0;
  int thermal = -1;  // its ThermalCurve, if any
};

// A plan as bare pointers, which may point into a device's memory.
struct PlanView {
  const Strip *strips;
  int strip_count;
  const double *coefficients;  // column after column
  Index rows;
  const CompiledLaw *laws;
  const double *parameters;
  const ThermalCurve *thermal;
  Index size;
  bool ring;
  bool local;
  int damping_every;
  double timestep;
  double mvv2e;

  // How many particles a disturbance can pass in one step.
  CAC_PORTABLE int reach() const { return local ? 2 : 1; }

  // Whether the thermostat acts at the end of this step of its own count.
  CAC_PORTABLE bool damps_at(Index step) const { return (step + 1) % damping_every == 0; }
};

class Plan {
 public:
  explicit Plan(Model model);

  const Model &model() const { return model_; }
  const std::vector<Strip> &strips() const { return strips_; }
  const std::vector<double> &coefficients() const { return coefficients_; }
  PlanView view() const;

 private:
  Model model_;
  std::vector<Strip> strips_;
  std::vector<double> coefficients_;
};

}  // namespace cac
