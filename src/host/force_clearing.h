// LAMMPS clears the forces in a pass of its own, unless a style takes that over, as its OPENMP
// package does. A pair style that sets the forces saves that pass over memory.
#pragma once

#include "lammps.h"

namespace cac {

// For the set-up of a run. Takes it only if the pair style is the first to add forces.
void take_force_clearing(LAMMPS_NS::LAMMPS *lmp);

// Whether the pair style must set all forces, those of ghost atoms too, and not add to them.
bool pair_clears_forces(LAMMPS_NS::LAMMPS *lmp);

// For each init, since the next run may have another pair style or other fixes.
void hand_back_force_clearing(LAMMPS_NS::LAMMPS *lmp);

}  // namespace cac
