// Potential and table files, found as LAMMPS finds them.
#pragma once

#include <string>

#include "lammps.h"
#include "support/text.h"

namespace cac {

// Collective. Looks in the working folder and then along LAMMPS_POTENTIALS.
TextFile read_potential(LAMMPS_NS::LAMMPS *lmp, const std::string &name);

}  // namespace cac
