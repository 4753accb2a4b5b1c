// What a specimen cannot get right, and so refuses. Each function is collective.
#pragma once

#include "lammps/specimen/local_specimen.h"

namespace cac {

// Whether the present atoms, box and pair style can be a sample.
void check_sample(LAMMPS_NS::LAMMPS *lmp);

// Whether the fixes that the sample leaves behind can go on with a specimen.
void check_sample_fixes(LAMMPS_NS::LAMMPS *lmp);

// Before each run, and also before one in which a window moves.
void check_run(const LocalSpecimen &specimen);
void check_moving_run(const LocalSpecimen &specimen);

}  // namespace cac
