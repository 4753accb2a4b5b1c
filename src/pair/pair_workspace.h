// What the kernels of one tabulated pair style, EAM too, keep from step to step.
#pragma once

#include "pair/batch.h"
#include "pair/cutoffs.h"

namespace cac::pair {

// Four sums for each slot of a cluster.
struct alignas(64) ClusterSum {
  Row parts[kQuad];
};

// Sums over the pairs, with lengths in the unit of the fixed point.
class PairSums {
 public:
  void clear(const Clusters &clusters, const Results &wanted);
  void hand_over(const Atoms &atoms, const Clusters &clusters, double unit,
                 const Results &results) const;

  // For sums that hold four parts of one number. Sets that of each atom and ghost.
  void hand_over_totals(const Clusters &clusters, double *of_atom) const;

  std::size_t bytes() const { return force.bytes() + normal.bytes() + shear.bytes(); }

  Scratch<ClusterSum> force;

  // Twice each atom's share: of the virial's xx, yy, zz and the energy, and of its xy, xz, yz.
  Scratch<ClusterSum> normal;
  Scratch<ClusterSum> shear;

  double energy = 0;
  std::array<double, 6> virial{};
};

struct PairWorkspace {
  // Call each step. Returns false unless the fixed point holds the atoms.
  [[nodiscard]] bool update(const Atoms &atoms);

  void hand_over(const Atoms &atoms, const Results &results) const {
    sums.hand_over(atoms, clusters, fixed.unit(), results);
  }

  // Frees what each step makes anew.
  void release() {
    clusters.release_positions();
    kept.release();
    sums = {};
  }

  std::size_t bytes() const {
    return clusters.bytes() + list.bytes() + kept.bytes() + fixed.bytes() + sums.bytes();
  }

  Clusters clusters;
  ClusterList list;
  KeptBatches kept;
  FixedPoint fixed;
  PairSums sums;
};

// One pass over a list of clusters.
struct Pass {
  // A law with several kinds of pair calls this. With n labels, a and b make the kind a n + b.
  void label(int count, const std::vector<int> &of_type) {
    labels = count;
    workspace.clusters.set_labels(atoms, of_type);
  }

  // For a pair of slots that single precision cannot place: whether it is within its cutoff.
  bool settle(int first_slot, int second_slot);

  const Atoms &atoms;
  const Cutoffs &cutoffs;
  PairWorkspace &workspace;
  SpecialFactors special{1, 1, 1, 1};
  float overlap_squared = 0;  // in the unit of the fixed point
  int labels = 1;
  bool overlaps = false;  // whether the pass has met a pair that is too close
};

}  // namespace cac::pair
