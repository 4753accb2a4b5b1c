#include "lammps/chain/placement.h"

#include <algorithm>
#include <cmath>

#include "atom.h"
#include "atom_vec.h"
#include "comm.h"
#include "domain.h"
#include "lammps/common/atoms.h"
#include "modify.h"
#include "update.h"

namespace cac {
namespace {

using LAMMPS_NS::Comm;

void cut_box_evenly(Chain &chain) {
  const LAMMPS_NS::LAMMPS &lmp = *chain.lammps();
  const int parts = lmp.comm->procgrid[0];
  if (parts == 1 || lmp.comm->layout == Comm::LAYOUT_TILED) return;
  chain.ownership().find(chain.mesh().size());
  std::vector<double> cuts(parts);
  for (int k = 1; k < parts; ++k) {
    const double place = static_cast<double>(chain.mesh().size() - 1) * k / parts;
    const auto left = static_cast<Index>(place);
    for (const Index i : {left, left + 1}) {
      if (!chain.own().contains(i)) continue;
      const double weight = 1 - std::abs(place - static_cast<double>(i));
      cuts[k] += weight * lmp.atom->x[chain.ownership().local(i)][0];
    }
  }
  chain.network().sum_each(cuts);
  for (int k = 1; k < parts; ++k) {
    lmp.comm->xsplit[k] = std::clamp((cuts[k] - lmp.domain->boxlo[0]) / lmp.domain->xprd, 0.0, 1.0);
  }
  lmp.comm->layout = Comm::LAYOUT_NONUNIFORM;
  lmp.domain->set_local_box();
}

}  // namespace

int add_atom(Chain &chain, double y, double z) {
  LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  std::array<double, 3> position{0, y, z};
  atom.avec->create_atom(1, position.data());
  return atom.nlocal - 1;
}

void describe_atom(Chain &chain, int local, const Particle &particle, Site first_site) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  atom.tag[local] = static_cast<LAMMPS_NS::tagint>(particle.index() + 1);
  atom.type[local] = particle.type() + 1;
  atom.rmass[local] = particle.mass();
  chain.arrays().site[local] = first_site + particle.site();
  chain.arrays().span[local] = particle.span();
  chain.arrays().spacing[local] = particle.material().spacing;
}

void rehome_atoms(Chain &chain, bool balance) {
  LAMMPS_NS::LAMMPS *lmp = chain.lammps();
  lmp->domain->reset_box();
  if (balance) cut_box_evenly(chain);
  migrate_atoms(lmp);
  if (lmp->update->whichflag != 0) lmp->comm->setup();
  if (balance) lmp->modify->reset_grid();  // as fix ave/grid has, shared out like the box
  chain.forget_ownership();
}

}  // namespace cac
