// Stands in front of the stock replicate command, which would lose the atom style halfway.
#include "atom.h"
#include "atom_vec.h"
#include "lammps/chain/chain.h"
#include "lammps/common/make_style.h"
#include "replicate.h"

namespace cac {

LAMMPS_NS::Command *make_guarded_replicate(LAMMPS *lmp) {
  if (dynamic_cast<Chain *>(lmp->atom->avec) == nullptr) return new LAMMPS_NS::Replicate(lmp);
  fail(lmp, true, "replicate", "",
       "copies of a chain would repeat its sites. Repeat its parts in create_chain instead");
}

}  // namespace cac
