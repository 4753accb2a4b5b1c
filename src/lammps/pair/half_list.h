// A half list made from a full one.
#pragma once

#include <vector>

#include "neigh_list.h"

namespace cac {

class HalfList : LAMMPS_NS::Pointers {
 public:
  explicit HalfList(LAMMPS_NS::LAMMPS *lmp);

  // Each pair is on the list of one rank, as under `newton on`.
  LAMMPS_NS::NeighList *halve(const LAMMPS_NS::NeighList &full);

 private:
  bool keeps(int owner, int neighbour) const;

  LAMMPS_NS::NeighList list_;
  std::vector<int> neighbours_, counts_;
  std::vector<int *> rows_;
};

}  // namespace cac
