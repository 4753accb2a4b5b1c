// The functions of distance of an embedded-atom potential, as cubics in single precision.
#pragma once

#include <functional>

#include "pair/kind_table.h"
#include "pair/pair_workspace.h"

namespace cac::pair {

// One function, over intervals of the same length. For interval m it gives a, b, c, d of
// a p³ + b p² + c p + d, where p goes from 0 to 1.
struct Spline {
  int id = 0;  // equal for equal functions
  std::function<const double *(int m)> cubic;
};

struct EamSplines {
  int intervals = 0;
  double spacing = 0;
  std::function<Spline(int source, int target)> density;  // by type
  std::function<Spline(int, int)> pair_times_distance;    // r φ(r)
};

// Lengths are in units of the spacing, so that finding a distance's interval rounds nothing.
class EamTables {
 public:
  EamTables() = default;
  EamTables(const Cutoffs &cutoffs, const EamSplines &splines);

  // Sets the factor on the forces and the pair energy of each pair of types.
  void scale(const Cutoffs &cutoffs, const std::function<double(int, int)> &factor);

  // A pair has an atom in a group and one in a cluster. Each gets a density from the other.
  enum Function { kAtGroup, kAtCluster, kPair };

  std::vector<Row> cubics;  // of one function after the other
  KindTable kinds;          // the numbers of a kind's three functions, and its scale
  bool uniform = true;      // whether all pairs are the same, and have the same two densities
  RowTable common;          // then the density's and the pair's cubic of each interval in turn
  float common_scale = 1;
  int intervals = 0;
  double unit = 1;
  float cutoff_squared = 0;
  float overlap_squared = 0;

 private:
  int append(const Spline &spline, double factor);

  std::vector<std::array<int, 3>> functions_;  // by kind
};

}  // namespace cac::pair
