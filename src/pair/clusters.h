// Atoms and ghosts in clusters of four that lie close together, after Páll and Hess (2013). One
// load then brings a coordinate of four atoms, and one store adds to all their forces.
#pragma once

#include <vector>

#include "pair/fixed_point.h"
#include "pair/grid.h"
#include "pair/row.h"

namespace cac::pair {

// The positions of a cluster's atoms, in one line of the cache.
struct alignas(64) Cluster {
  std::uint32_t coordinates[3][kQuad];
  union {
    float embedding_slope[kQuad];  // F'(ρ), for the embedded-atom method
    int key[kQuad];                // for the search
  };
};

// Cluster c has the slots from 4c on. The last of a column is filled up by repeating its last atom,
// and no list has a pair with such a repeat.
class Clusters {
 public:
  // Returns the bins by which it has sorted.
  Grid sort(const Atoms &atoms, double reach);

  void set_positions(const Atoms &atoms, FixedPoint::Scale scale);
  void release_positions() { clusters_ = {}; }
  void set_embedding_slopes(const double *of_atom);

  // Gives each slot the label of its atom's type.
  void set_labels(const Atoms &atoms, const std::vector<int> &of_type);

  int count() const { return slots_ / kQuad; }
  int slots() const { return slots_; }
  int atom(int slot) const { return atoms_[slot]; }
  const int *atoms() const { return atoms_.data(); }
  bool repeats(int slot) const { return slot > 0 && atoms_[slot] == atoms_[slot - 1]; }
  const int *first_slots() const { return starts_.data(); }  // of each bin, and after the last

  Cluster *data() const { return clusters_.data(); }
  const int *labels() const { return labels_.data(); }  // by slot

  std::size_t bytes() const {
    return clusters_.bytes() + atoms_.bytes() + labels_.bytes() + starts_.capacity() * sizeof(int);
  }

 private:
  double column_width(const Atoms &atoms, const Bounds &bounds, double reach);

  Scratch<Cluster> clusters_;
  Buffer<int> atoms_;
  Buffer<int> labels_;
  std::vector<int> starts_;
  int slots_ = 0;
};

}  // namespace cac::pair
