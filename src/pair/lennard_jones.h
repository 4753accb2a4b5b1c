// E = repulsion / r¹² - attraction / r⁶ - offset, within the cutoff.
//
// The formula is so cheap, and its neighbours are so few, that the empty lanes of clusters would
// cost more than they save. So this kernel takes a list of single pairs.
#pragma once

#include <functional>

#include "pair/cutoffs.h"
#include "pair/kind_table.h"
#include "pair/pair_list.h"
#include "pair/workspace.h"

namespace cac::pair {

struct LennardJonesTerms {
  double repulsion = 0;
  double attraction = 0;
  double offset = 0;
};

// One pass over a list of pairs.
struct ListPass {
  // For the pairs from `first` on, if single precision cannot place one: which are within their
  // cutoffs, with a bit for each.
  std::uint16_t settle(std::size_t first, int count);

  const Atoms &atoms;
  const Cutoffs &cutoffs;
  const PairList &pairs;
  Workspace &workspace;
  const std::uint8_t *bonds = nullptr;  // between the atoms of each pair. Null if none is bonded
  SpecialFactors special{1, 1, 1, 1};
  float overlap_squared = 0;  // in the unit of the points
  bool overlaps = false;      // whether the pass has met a pair that is too close
};

class LennardJones {
 public:
  LennardJones() = default;

  // Asks `terms` for each pair of types that has a cutoff.
  LennardJones(const Cutoffs &cutoffs, const std::function<LennardJonesTerms(int, int)> &terms);

  // The unit that the workspace's points must have.
  double unit() const { return unit_; }

  // Returns false, and adds nothing, if atoms overlap.
  [[nodiscard]] bool add_forces(ListPass pass, const Results &results) const;

 private:
  KindTable table_;  // the repulsion, the attraction, the offset and the squared cutoff
  double unit_ = 1;
  float overlap_squared_ = 0;
};

}  // namespace cac::pair
