// Makes a full neighbour list with vector instructions.
#pragma once

#include <vector>

#include "pair/grid.h"
#include "pair/neighbours.h"

namespace cac::pair {

// Atoms and ghosts in the order of their bins. A vector may be loaded at any of them.
struct SortedAtoms {
  void sort(const Grid &grid, const Atoms &atoms);

  std::array<Buffer<std::int32_t>, 3> steps;
  Buffer<int> index;
  std::vector<int> starts;  // of each bin, and the end of the last
};

class Search {
 public:
  // Lists all atoms and ghosts within `reach` of each owned atom, its own images too.
  void run(const Atoms &atoms, double reach, Neighbours &found);

  std::size_t bytes() const {
    return 4 * sorted_.index.bytes() + sorted_.starts.capacity() * sizeof(int);
  }

 private:
  SortedAtoms sorted_;
};

}  // namespace cac::pair
