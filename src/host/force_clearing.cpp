#include "host/force_clearing.h"

#include "force.h"
#include "integrate.h"
#include "modify.h"
#include "pair.h"
#include "update.h"

namespace cac {
namespace {

// The switch has no setter, but a subclass may name it.
struct Switch : LAMMPS_NS::Integrate {
  static void set(LAMMPS_NS::LAMMPS *lmp, bool cleared_elsewhere) {
    lmp->update->integrate->*&Switch::external_force_clear = cleared_elsewhere ? 1 : 0;
  }
};

}  // namespace

bool take_force_clearing(LAMMPS_NS::LAMMPS *lmp) {
  // A fix that acts before the pair style may add forces of its own.
  const bool first = lmp->force->pair->compute_flag != 0 && lmp->modify->n_pre_force == 0;
  if (lmp->update->whichflag != 1 || !first) return false;
  Switch::set(lmp, true);
  return true;
}

void hand_back_force_clearing(LAMMPS_NS::LAMMPS *lmp) {
  Switch::set(lmp, lmp->modify->get_fix_by_id("package_omp") != nullptr);
}

}  // namespace cac
