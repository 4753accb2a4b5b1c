// LAMMPS's atoms in chain order. Particles never pass each other, so however LAMMPS cuts the box,
// each rank holds one stretch of IDs; it needs only the particle on either side of it.
#pragma once

#include <array>

#include "host/mpi_network.h"
#include "kernels/engine.h"
#include "lammps.h"

namespace cac {

class Ownership {
 public:
  Ownership(LAMMPS_NS::LAMMPS *lmp, MpiNetwork &network) : lmp_(lmp), network_(network) {}

  // Collective. Throws unless the IDs are 1 to `size` and each rank holds a stretch of them.
  void find(Index size);

  const Partition &partition() const { return partition_; }
  Range own() const { return partition_[network_.rank()]; }

  // LAMMPS's local indices of the particles from `first` on.
  const int *locals(Index first) const { return order_.data() + (first - own().begin); }
  int local(Index particle) const { return *locals(particle); }

  // Collective. Fetches the two neighbours, as they are now, for read().
  void fetch_neighbours();

  // Takes own particles and the two neighbours. Around a ring the positions rise throughout.
  void read(Exchange::Field field, Range range, double *out) const;
  Slab slab() const;

  // Sets the own particles' positions and velocities.
  void write(const Slab &slab) const;

  double ring_length() const;

 private:
  double unwrapping(Index particle) const;

  LAMMPS_NS::LAMMPS *lmp_;
  MpiNetwork &network_;
  Index size_ = 0;
  Partition partition_;
  std::vector<int> order_;
  int first_image_ = 0;  // how often the first particle has gone around a ring
  Exchange exchange_;
  std::array<std::array<double, 2>, 2> neighbours_{};  // by field and side
};

}  // namespace cac
