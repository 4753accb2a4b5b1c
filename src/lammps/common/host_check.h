// Refuses a LAMMPS that the plugin was not built for.
#pragma once

namespace cac {

// Uses only LAMMPS's C interface, since its classes may be laid out differently.
void check_host(void *lammps);

}  // namespace cac
