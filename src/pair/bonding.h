// Which neighbours of an atom a many-body potential counts. We call those its bonds.
#pragma once

#include <functional>

#include "pair/cubics.h"
#include "pair/cutoffs.h"
#include "pair/kind_table.h"
#include "pair/workspace.h"

namespace cac::pair {

// Elements count from 0. With n of them, a bond from element a to b is of kind a n + b, and its
// angle with a bond to c is of kind (a n + b) n + c.
struct Bonding {
  Bonding() = default;
  // `length` becomes the unit, and `cutoff` gives that of a bond from one element to another.
  Bonding(int element_count, double length, const std::function<double(int, int)> &cutoff);

  int kinds() const { return elements * elements; }

  double longest_cutoff() const { return *std::max_element(cutoffs.begin(), cutoffs.end()); }

  // Cubics for each kind of bond, out to the longest cutoff.
  Cubics empty_cubics(int functions) const;

  // Fits one of those functions. `exact` takes two elements and a distance in the host's unit.
  void fit(Cubics &cubics, int function, const std::function<double(int, int, double)> &exact);

  int elements = 1;
  double unit = 1;
  std::vector<double> cutoffs;  // in the host's unit
  KindTable squared_cutoffs;    // this and the rest are in `unit`
  float longest = 0;
  float overlap = 0;  // a shorter bond is left to double precision
};

// So many cubics up to its cutoff follow a smooth function to the rounding of single precision.
constexpr int kIntervalsPerCutoff = 1024;

// One pass over the atoms of a full list. Each point's label must be its element.
struct StarPass {
  const Atoms &atoms;
  Workspace &workspace;
  const Bonding &bonding;
  const Results &wanted;
  bool symmetric_virial = false;  // whether a bond's share of an atom's stress is made symmetric
  bool overlaps = false;          // whether the pass has met a bond that is too short

  // For pairs that single precision cannot place. Each of `inside` becomes 1 if its neighbour is
  // bonded to the owner, and stays 0 if not.
  void settle(int owner, const int *neighbours, int count, float *inside);

  // `depths` are how far bonds lie inside the longest cutoff. Those from 0 to `most` are worked
  // out again in double precision.
  void refine_depths(const int *owners, const int *neighbours, int count, float most,
                     float *depths) const;
};

}  // namespace cac::pair
