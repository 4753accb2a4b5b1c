// Pair potentials that are tabulated at even steps of r², so that a pair needs no square root.
#pragma once

#include "pair/cubics.h"
#include "pair/kind_table.h"
#include "pair/pair_workspace.h"

namespace cac::pair {

// With n labels, a pair of a and b is of kind a n + b.
struct PairTables {
  // With the energy alone, the force is its slope.
  enum Function { kEnergy, kForce };  // the force is -(dE/dr) / r

  // Adds the next kind of pair. It has the functions that `cubics` holds for `table`.
  void add_kind(int table, double inner, double cutoff) {
    const double low = inner * inner / (unit * unit), high = cutoff * cutoff / (unit * unit);
    ranges.add({low, high > low ? cubics.intervals() / (high - low) : 0, high, 1.0 * table});
  }

  // Sets the workspace's sums. Returns false if a pair is nearer than its table's inner end.
  [[nodiscard]] bool sum(Pass pass, const Results &wanted) const;

  int labels = 1;
  std::vector<int> label_of_type;
  double unit = 1;
  Cubics cubics;
  KindTable ranges;  // the inner end, the intervals per r², the outer end, and the table
};

}  // namespace cac::pair
