#include "lammps/specimen/sampling/forces.h"

#include <algorithm>

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "force.h"
#include "lammps/common/atoms.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "update.h"

namespace cac {

Forces::Forces(LAMMPS_NS::LAMMPS *lmp)
    : lmp_(lmp),
      step_(lmp->update->ntimestep),
      threaded_(lmp->modify->get_fix_by_id("package_omp") != nullptr) {
  lmp->init();
  lmp->update->whichflag = 1;
}

Forces::~Forces() {
  LAMMPS_NS::Update &update = *lmp_->update;
  update.whichflag = update.setupflag = update.first_update = 0;
  update.ntimestep = step_;
  update.eflag_global = update.vflag_global = update.eflag_atom = update.vflag_atom = -1;
}

int Forces::virial_flag() const {
  return lmp_->force->newton_pair != 0 ? LAMMPS_NS::VIRIAL_FDOTR : LAMMPS_NS::VIRIAL_PAIR;
}

void Forces::rebuild() {
  lmp_->domain->pbc();
  lmp_->domain->reset_box();
  lmp_->comm->setup();
  if (lmp_->neighbor->style != LAMMPS_NS::Neighbor::NSQ) lmp_->neighbor->setup_bins();
  lmp_->comm->exchange();
  lmp_->comm->borders();
  lmp_->neighbor->build(1);
}

void Forces::clear() {
  if (threaded_) return;  // the OPENMP package's fix does it
  const LAMMPS_NS::Atom &atom = *lmp_->atom;
  for (int i = 0; i < atom.nlocal + atom.nghost; ++i) std::fill_n(atom.f[i], 3, 0);
}

void Forces::start(bool with_atom_stress) {
  const int virial = virial_flag() | (with_atom_stress ? LAMMPS_NS::VIRIAL_ATOM : 0);
  lmp_->update->setupflag = 1;
  lmp_->atom->setup();
  lmp_->domain->pbc();
  lmp_->comm->setup();
  migrate_atoms(lmp_);
  rebuild();
  lmp_->force->setup();
  clear();
  lmp_->modify->setup_pre_force(virial);
  lmp_->force->pair->compute(0, virial);
  if (lmp_->force->newton != 0) lmp_->comm->reverse_comm();
  lmp_->update->setupflag = 0;
}

void Forces::step(bool rebuild_neighbours) {
  ++lmp_->update->ntimestep;
  ++lmp_->neighbor->ago;
  if (rebuild_neighbours) {
    rebuild();
  } else {
    lmp_->comm->forward_comm();
  }
  clear();
  lmp_->modify->pre_force(virial_flag());
  lmp_->force->pair->compute(0, virial_flag());
  if (lmp_->force->newton != 0) lmp_->comm->reverse_comm();
}

}  // namespace cac
