#include "lammps/common/matter.h"

#include "atom.h"
#include "atom_vec.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "support/error.h"

namespace cac {

// Matter lives in a style that LAMMPS owns, so each LAMMPS instance has its own.
Matter *Matter::find(LAMMPS_NS::LAMMPS *lmp) {
  auto *matter = dynamic_cast<Matter *>(lmp->atom->avec);
  for (int k = 0; k < lmp->modify->nfix && matter == nullptr; ++k) {
    matter = dynamic_cast<Matter *>(lmp->modify->fix[k]);
  }
  return matter;
}

Matter &Matter::of(LAMMPS_NS::LAMMPS *lmp) {
  if (Matter *matter = find(lmp)) return *matter;
  throw InputError(
      "there is no specimen and no chain. Put create_specimen before this or, for a chain, ",
      "'atom_style cac' before it is made");
}

Zone read_zone(Args &args) {
  return args.choice<Zone>("zone", {{"all", Zone::kAll},
                                    {"window", Zone::kWindow},
                                    {"left", Zone::kLeft},
                                    {"right", Zone::kRight}});
}

Units units_of(const LAMMPS_NS::LAMMPS *lmp) {
  const LAMMPS_NS::Force &force = *lmp->force;
  return {force.boltz, force.mvv2e, force.ftm2v, force.nktv2p, force.mv2d};
}

}  // namespace cac
