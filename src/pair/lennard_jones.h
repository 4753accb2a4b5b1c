// E = repulsion / r¹² - attraction / r⁶ - offset, within the cutoff.
#pragma once

#include <functional>

#include "pair/kind_table.h"
#include "pair/pair_workspace.h"

namespace cac::pair {

struct LennardJonesTerms {
  double repulsion = 0;
  double attraction = 0;
  double offset = 0;
};

class LennardJones {
 public:
  LennardJones() = default;

  // Asks `terms` for each pair of types that has a cutoff.
  LennardJones(const Cutoffs &cutoffs, const std::function<LennardJonesTerms(int, int)> &terms);

  // The unit that the workspace's fixed point must have.
  double unit() const { return unit_; }

  // Sets the workspace's sums. Returns false if atoms overlap.
  [[nodiscard]] bool sum(Pass pass, const Results &wanted) const;

 private:
  KindTable table_;  // the repulsion, the attraction, the offset and the squared cutoff
  double unit_ = 1;
  float overlap_squared_ = 0;
};

}  // namespace cac::pair
