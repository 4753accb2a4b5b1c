// What the kernels of one many-body or Lennard-Jones style keep from step to step.
#pragma once

#include "pair/neighbours.h"
#include "pair/points.h"

namespace cac::pair {

// Sums over the atoms' neighbours, with lengths in the unit of the points.
class Sums {
 public:
  void clear(const Atoms &atoms, const Results &wanted);
  void hand_over(const Atoms &atoms, double unit, const Results &results) const;
  std::size_t bytes() const { return force.bytes() + normal.bytes() + shear.bytes(); }

  Buffer<Row> force;

  // Twice each atom's share: of the virial's xx, yy, zz and the energy, and of its xy, xz, yz.
  Buffer<Row> normal;
  Buffer<Row> shear;

  double energy = 0;
  std::array<double, 6> virial{};
};

struct Workspace {
  std::size_t bytes() const { return neighbours.bytes() + points.bytes() + sums.bytes(); }

  Neighbours neighbours;
  Points points;
  Sums sums;
};

}  // namespace cac::pair
