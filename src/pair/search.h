// Makes a full or a half list of atoms with vector instructions.
#pragma once

#include <vector>

#include "pair/grid.h"
#include "pair/pair_list.h"

namespace cac::pair {

// Some of the atoms, in the order of their bins. A vector may be loaded at any of them.
struct SortedAtoms {
  // Takes the atoms from `begin` to before `end`.
  void sort(const Grid &grid, const Atoms &atoms, int begin, int end);

  std::size_t bytes() const { return 4 * index.bytes() + starts.capacity() * sizeof(int); }

  std::array<Buffer<std::int32_t>, 3> steps;
  Buffer<int> index;
  std::vector<int> starts;  // of each bin, and the end of the last
};

class Search {
 public:
  // Lists all atoms and ghosts within `reach` of each owned atom, its own images too.
  void run(const Atoms &atoms, double reach, Neighbours &found);

  // Lists each pair that is within `reach` and has an owned atom. With Atoms::newton, a pair with a
  // ghost is listed only if the ghost has the higher of the `ids`, which count from 1. All ranks
  // agree on that, whatever the rounding, but no atom may be within reach of its own image.
  void run_half(const Atoms &atoms, const int *ids, double reach, PairList &found);

  std::size_t bytes() const { return sorted_.bytes() + ghosts_.bytes() + ghost_ids_.bytes(); }

 private:
  SortedAtoms sorted_;  // for a half list, without the ghosts
  SortedAtoms ghosts_;
  Buffer<int> ghost_ids_;
};

}  // namespace cac::pair
