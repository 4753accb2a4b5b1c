// Enters all our styles into a LAMMPS instance.
#pragma once

#include "lammps.h"

namespace cac {

// Takes the arguments of lammpsplugin_init.
void add_styles(LAMMPS_NS::LAMMPS *lmp, void *handle, void *announce);

void wrap_stock_commands(LAMMPS_NS::LAMMPS *lmp);

}  // namespace cac
