// An absorbing end: the rest of an endless chain, as long waves see it. That is a steady tension
// and a dashpot of the chain's impedance.
#pragma once

#include <vector>

#include "chain/model/model.h"
#include "support/record.h"

namespace cac {

class Absorber {
 public:
  // A bond near the end, and the velocity of its outer particle.
  struct Sample {
    double velocity = 0;
    double length = 0;  // per site
    double tension = 0;
  };

  // The bonds that take_hold wants to see.
  static Range sampled_bonds(const Mesh &mesh, Side side);

  // Makes the present state that of rest. There is a sample for each of those bonds.
  void take_hold(const Model &model, Side side, const std::vector<Sample> &samples);
  bool holds() const { return length_ > 0; }

  // Works out the tension and the impedance under this model's law and mass. Throws if the chain
  // carries no sound.
  void match(const Model &model, Side side);
  End end(double timestep) const;

  void save_or_restore(Record &record) { record(flow_, length_, thermal_tension_); }

 private:
  double flow_ = 0;
  double length_ = 0;
  double thermal_tension_ = 0;  // beyond that of a cold bond of this length
  double tension_ = 0;
  double impedance_ = 0;  // mass per time
};

}  // namespace cac
