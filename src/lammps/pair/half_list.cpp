#include "lammps/pair/half_list.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "atom.h"
#include "neighbor.h"

namespace cac {

HalfList::HalfList(LAMMPS_NS::LAMMPS *lmp) : Pointers(lmp), list_(lmp) {
  list_.copy = 1;  // so that it frees none of our arrays
}

// The ghost's own rank sees this pair the other way round, and must decide the opposite.
bool HalfList::keeps(int owner, int neighbour) const {
  if (neighbour < atom->nlocal) return owner < neighbour;
  if (atom->tag_enable != 0 && atom->tag[owner] != atom->tag[neighbour])
    return atom->tag[owner] < atom->tag[neighbour];
  for (int d = 0; d < 3; ++d) {
    const double step = atom->x[neighbour][d] - atom->x[owner][d];
    if (std::abs(step) > 1e-9 * neighbor->cutneighmax) return step > 0;
  }
  return false;
}

LAMMPS_NS::NeighList *HalfList::halve(const LAMMPS_NS::NeighList &full) {
  counts_.resize(atom->nlocal);
  rows_.resize(atom->nlocal);
  neighbours_.clear();
  for (int r = 0; r < full.inum; ++r) {
    const int owner = full.ilist[r], *row = full.firstneigh[owner];
    const std::size_t before = neighbours_.size();
    std::copy_if(row, row + full.numneigh[owner], std::back_inserter(neighbours_),
                 [&](int neighbour) { return keeps(owner, neighbour & NEIGHMASK); });
    counts_[owner] = static_cast<int>(neighbours_.size() - before);
  }
  int *row = neighbours_.data();
  for (int r = 0; r < full.inum; ++r) {
    rows_[full.ilist[r]] = row;
    row += counts_[full.ilist[r]];
  }
  list_.inum = full.inum;
  list_.ilist = full.ilist;
  list_.numneigh = counts_.data();
  list_.firstneigh = rows_.data();
  return &list_;
}

}  // namespace cac
