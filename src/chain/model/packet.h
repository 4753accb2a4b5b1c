// A right-going wave packet: u = A cos(k d) exp(-d²/ξ²) at the distance d from its centre.
#pragma once

#include "chain/model/model.h"

namespace cac {

class Packet {
 public:
  struct Shape {
    double wavevector = 0;  // in π over the spacing
    double width = 0;
    double amplitude = 0;
    Site site = 0;
  };

  struct Motion {
    double displacement;
    double velocity;
  };

  // Takes its frequency from the mesh at the centre. Throws if that cannot carry the wave.
  Packet(const Model &model, const Shape &shape);

  Motion at(double position) const;

 private:
  Shape shape_;
  double centre_;
  double period_;  // of a ring, else 0
  double wavevector_;
  double frequency_;
  double group_velocity_;
};

}  // namespace cac
