// When the engine may take steps in LAMMPS's place.
#pragma once

#include <string>

#include "lammps.h"
#include "lmptype.h"

namespace cac {

// Loading and storing the chain cost about as much as this many ordinary steps.
constexpr int kFewestFusedSteps = 5;

// What in the script keeps the engine from working, or nothing.
std::string reason_not_to_fuse(LAMMPS_NS::LAMMPS *lmp);

// Whether the engine could work if only the state were watched less often.
bool fusable_between_outputs(LAMMPS_NS::LAMMPS *lmp);

// The first step, from the present one on, at which something reads or changes the state.
LAMMPS_NS::bigint next_watched_step(LAMMPS_NS::LAMMPS *lmp);

}  // namespace cac
