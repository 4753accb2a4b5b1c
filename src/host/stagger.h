// Large arrays all start at the same place in a page. The processor then suspects that each load
// from x depends on the last store to v, which costs fix nve about an eighth of its speed.
#pragma once

#include "lammps.h"

namespace cac {

// Moves v and f to other places in their pages, if it can. Call it only where LAMMPS may have moved
// them anyway, after they have grown.
void stagger_arrays(LAMMPS_NS::LAMMPS *lmp);

}  // namespace cac
