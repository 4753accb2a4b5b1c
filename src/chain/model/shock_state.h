// The start of a shock: two uniform states in thermal equilibrium that meet at one particle.
#pragma once

#include <functional>

#include "chain/model/model.h"

namespace cac {

struct ShockStart {
  double strain = 0;  // on the left; the right is unstrained and at rest
  double velocity = 0;
  double temperature[2] = {};
  std::uint32_t seed = 0;
  Index first_ahead = 0;
};

// Calls set(index, position, velocity) for every particle, in order. Velocities and bond lengths
// are drawn from their thermal distributions and then shifted, so that the atoms and the nodes on
// each side have exactly the mean strain and flow. At 0 K the model needs no force field.
void draw_shock(const Model &model, const ShockStart &start,
                const std::function<void(Index, double, double)> &set);

}  // namespace cac
