// What every job works with. A job is a list of independent items; a team runs one item at a time,
// with a Scratch of its own. A job's pointers are all into the executor's memory.
#pragma once

#include "chain/engine/strips.h"

namespace cac {

// A tile is copied out with a halo, advanced many steps while it stays in the first-level cache,
// and copied back without the halo. Each step spoils one more particle at the halo's edge.
constexpr int kHalo = 32;
constexpr int kTile = 704;  // with its halos, a whole number of noise blocks
constexpr int kHeld = kTile + 2 * kHalo;
constexpr int kVector = 8;  // doubles in the widest vector; loops keep to its alignment

struct alignas(64) Scratch {
  // The arrays start a quarter of a page apart, or the processor would suspect that loads from one
  // depend on stores to another.
  static constexpr int kLength = (kHeld + kVector + 127) / 256 * 256 + 128;

  double x[kLength];
  double v[kLength];
  double padded_tension[kLength];
  double heat[kLength];
  float noise[noise_room(kHeld)];

  // Entry -1 is the tension on the left of the first particle.
  CAC_PORTABLE double *tension() { return padded_tension + kVector; }
};

// Positions and velocities; particle i is at [i - origin].
struct Fields {
  double *x;
  double *v;
  Index origin;
};

}  // namespace cac
