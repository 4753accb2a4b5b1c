// A first-neighbour chain in equilibrium. At pressure p (a force) and temperature T its bond
// lengths are independent, with weight exp(-(Π(r) + p r)/kT), so averages are quadratures.
#pragma once

#include <optional>

#include "chain/potential/bond_law.h"

namespace cac {

// All per bond.
struct Equilibrium {
  double kt = 0;
  double pressure = 0;
  double length = 0;
  double energy = 0;     // potential and kinetic
  double entropy = 0;    // over k, up to a constant; 0 at T = 0
  double likeliest = 0;  // the most probable length
  double shortest = 0;   // lengths outside these two have negligible weight
  double longest = 0;

  double weight(const BondLaw &law, double r) const;
};

// The state with this mean bond length, or nothing if the chain would break or buckle there.
std::optional<Equilibrium> equilibrium(const BondLaw &law, double length, double kt);

}  // namespace cac
