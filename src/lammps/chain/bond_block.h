// A cache-sized block of this rank's particles, with the bond on either side of each.
#pragma once

#include <array>

#include "lammps/chain/chain.h"

namespace cac {

class BondBlock {
 public:
  // Collective, as it fetches the neighbours. Calls body(block) for each block, from left to right.
  template <class Body>
  static void for_each(Chain &chain, Body body) {
    chain.ownership().fetch_neighbours();
    for_each_part(chain.own(), kSize, [&](Range part) {
      BondBlock block(chain, part);
      body(block);
    });
  }

  // Needs the neighbours fetched. Takes at most kSize particles.
  BondBlock(Chain &chain, Range particles);

  Range particles() const { return particles_; }
  int size() const { return static_cast<int>(particles_.size()); }
  const int *locals() const { return chain_.ownership().locals(particles_.begin); }

  // Entry k belongs to particle k of the block, or to the bond on its right; entry -1 is the one
  // before. A bond that an open chain lacks has no length, tension or energy.
  const double *x() const { return &x_[1]; }
  const double *velocities();
  const double *evaluate(Quantity quantity, const PlanView &plan);

  // The bond that speaks for particle k: its own, or at an open end the one before.
  int bond_of(int k) const { return bonds_.contains(particles_.begin + k) ? k : k - 1; }

 private:
  static constexpr int kSize =
      383;  // its bonds fill whole groups of vectors, and stay in the cache
  struct alignas(64) Values : std::array<double, kSize + 2> {};

  void read(Exchange::Field field, Values &values) const;

  Chain &chain_;
  Range particles_;
  Range bonds_;
  Values x_;
  Values v_;
  std::array<Values, 2> quantities_;
};

}  // namespace cac
