// LAMMPS's atoms in chain order. Particles never pass each other, so however LAMMPS cuts the box,
// each rank holds one range of IDs; it needs only the particle on either side of it.
#pragma once

#include <array>

#include "chain/engine/engine.h"
#include "lammps.h"
#include "lammps/common/mpi_network.h"

namespace cac {

class Ownership {
 public:
  Ownership(LAMMPS_NS::LAMMPS *lmp, MpiNetwork &network) : lmp_(lmp), network_(network) {}

  // Collective. Throws unless the IDs are 1 to `size` and each rank holds a range of them.
  void find(Index size);

  const Partition &partition() const { return partition_; }
  Range own() const { return partition_[network_.rank()]; }

  // LAMMPS's local indices of the particles from `first` on.
  const int *locals(Index first) const { return order_.data() + (first - own().begin); }
  int local(Index particle) const { return *locals(particle); }

  // Calls visit(k, local index) for each own particle range.begin + k. Where LAMMPS has them in the
  // chain's order, as it mostly does, the loop is a fifth faster for reading no indices.
  template <class Visit>
  void for_each_local(Range range, Visit visit) const {
    if (range.empty()) return;
    const int *index = locals(range.begin);
    const Index count = range.size();
    if (const Index first = *index; in_order(range)) {
      for (Index k = 0; k < count; ++k) visit(k, first + k);
    } else {
      for (Index k = 0; k < count; ++k) visit(k, Index{index[k]});
    }
  }

  // Collective. On a ring, finds by how many turns the image flags disagree with the particles'
  // order, as they do after 'set image' or a dump without them. The flags stay as they are.
  void reconcile_images();

  // How often an own particle has gone around a ring.
  int turns(Index particle) const;

  // Collective. Fetches the two neighbours, as they are now, for read().
  void fetch_neighbours();

  // Takes own particles and the two neighbours. Around a ring the positions rise throughout.
  void read(Exchange::Field field, Range range, double *out) const;
  State state() const;

  // Sets the own particles' positions and velocities.
  void write(const State &state) const;

  double ring_length() const;

 private:
  // Fills order_ and jumps_, and returns how many atoms found no place.
  Index order_atoms(Index first);
  void route_neighbours();
  bool in_order(Range range) const;
  double unwrapping(Index particle) const;
  int missing_turns(Index particle) const;

  // From this particle on, up to the next such entry, the image flags lack so many turns.
  struct ImageGap {
    double particle;
    double turns;
  };

  LAMMPS_NS::LAMMPS *lmp_;
  MpiNetwork &network_;
  Index size_ = 0;
  Partition partition_;
  std::vector<int> order_;  // the local index of each own particle
  std::vector<int> jumps_;  // the places in order_ that do not follow on from the one before
  int first_image_ = 0;     // how often the first particle has gone around a ring
  std::vector<ImageGap> image_gaps_;
  Exchange exchange_;
  std::array<std::array<double, 2>, 2> neighbours_{};  // by field and side
};

}  // namespace cac
