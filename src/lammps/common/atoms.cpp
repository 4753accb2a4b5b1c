#include "lammps/common/atoms.h"

#include "comm.h"
#include "compute.h"
#include "dump.h"
#include "irregular.h"
#include "modify.h"
#include "output.h"

namespace cac {

void migrate_atoms(LAMMPS_NS::LAMMPS *lmp) {
  if (lmp->atom->map_style != LAMMPS_NS::Atom::MAP_NONE) {
    lmp->atom->nghost = 0;
    lmp->atom->map_init();
    lmp->atom->map_set();
  }
  if (lmp->comm->nprocs > 1) LAMMPS_NS::Irregular(lmp).migrate_atoms();
}

void announce_changed_groups(const LAMMPS_NS::LAMMPS &lmp) {
  for (LAMMPS_NS::Compute *compute : lmp.modify->get_compute_list()) {
    if (compute->tempflag != 0) compute->setup();
  }
  for (LAMMPS_NS::Dump *dump : lmp.output->get_dump_list()) {
    if (dump->igroup != 0) dump->init();
  }
}

}  // namespace cac
