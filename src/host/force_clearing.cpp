#include "host/force_clearing.h"

#include "force.h"
#include "integrate.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

namespace cac {
namespace {

// The switch is protected, but a subclass may name it.
struct Switch : LAMMPS_NS::Integrate {
  static int &of(LAMMPS_NS::LAMMPS *lmp) {
    return lmp->update->integrate->*&Switch::external_force_clear;
  }
};

// Those fixes may add forces of their own, and the OPENMP package's is one of them.
bool no_fix_comes_first(const LAMMPS_NS::LAMMPS *lmp) { return lmp->modify->n_pre_force == 0; }

}  // namespace

void take_force_clearing(LAMMPS_NS::LAMMPS *lmp) {
  const bool computes_steps = lmp->update->whichflag == 1 && lmp->force->pair->compute_flag != 0;
  if (computes_steps && no_fix_comes_first(lmp)) Switch::of(lmp) = 1;
}

bool pair_clears_forces(LAMMPS_NS::LAMMPS *lmp) {
  return Switch::of(lmp) != 0 && no_fix_comes_first(lmp);
}

void hand_back_force_clearing(LAMMPS_NS::LAMMPS *lmp) {
  Switch::of(lmp) = lmp->modify->get_fix_by_id("package_omp") != nullptr ? 1 : 0;
}

}  // namespace cac
