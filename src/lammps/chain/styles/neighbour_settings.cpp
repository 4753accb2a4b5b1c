#include "lammps/chain/styles/neighbour_settings.h"

#include <algorithm>
#include <numeric>

#include "atom.h"
#include "comm.h"
#include "compute.h"
#include "domain.h"
#include "fix.h"
#include "lammps/chain/style_names.h"
#include "modify.h"
#include "neigh_request.h"
#include "neighbor.h"
#include "support/error.h"

namespace cac {
namespace {

[[noreturn]] void refuse(const std::string &who) {
  throw InputError(who, " asks for a neighbour list, and a chain has none. Remove it; compute ",
                   "cac/atom gives each bond's strain and stress");
}

template <class Style>
[[noreturn]] void refuse(const char *kind, const Style &style) {
  refuse(message(kind, " ", style.id, " (", style.style, ")"));
}

}  // namespace

void do_without_neighbours(LAMMPS_NS::LAMMPS *lmp) {
  LAMMPS_NS::Neighbor &neighbor = *lmp->neighbor;
  neighbor.style = LAMMPS_NS::Neighbor::NSQ;  // without a cutoff there can be no bins
  neighbor.includegroup = 0;                  // or LAMMPS would clear only that group's forces
  lmp->atom->sortfreq = 0;
  // LAMMPS wants a delay to be a multiple of the interval, which the script has not chosen.
  if (neighbor.every == kStepsBetweenChecks)
    neighbor.every = std::gcd(neighbor.every, neighbor.delay);

  // At zero LAMMPS warns. The tiled style finds the ranks that may take its atoms by this reach, so
  // there it must not vanish in the rounding of a position.
  const bool tiled = lmp->comm->style == LAMMPS_NS::Comm::TILED;
  const double reach = tiled ? 1e-3 * std::min(lmp->domain->yprd, lmp->domain->zprd) : 1e-100;
  lmp->comm->cutghostuser = std::max(lmp->comm->cutghostuser, reach);
}

void refuse_computes_with_cutoffs(const LAMMPS_NS::LAMMPS &lmp) {
  for (const LAMMPS_NS::Compute *compute : lmp.modify->get_compute_list()) {
    if (is_one_of(compute->style, {"adf",
                                   "aggregate/atom",
                                   "ave/sphere/atom",
                                   "cluster/atom",
                                   "cna/atom",
                                   "cnp/atom",
                                   "composition/atom",
                                   "coord/atom",
                                   "efield/wolf/atom",
                                   "entropy/atom",
                                   "hexorder/atom",
                                   "orientorder/atom",
                                   "pace",
                                   "rdf",
                                   "sna/atom",
                                   "snad/atom",
                                   "snap",
                                   "snav/atom",
                                   "stress/cartesian",
                                   "stress/cylinder",
                                   "stress/spherical"})) {
      refuse("compute", *compute);
    }
  }
}

void refuse_neighbour_requests(const LAMMPS_NS::LAMMPS &lmp) {
  if (lmp.neighbor->nlist == 0) return;
  for (int k = 0; k < lmp.neighbor->old_nrequest; ++k) {
    const void *requestor = lmp.neighbor->old_requests[k]->get_requestor();
    for (const LAMMPS_NS::Compute *compute : lmp.modify->get_compute_list()) {
      if (compute == requestor) refuse("compute", *compute);
    }
    for (const LAMMPS_NS::Fix *fix : lmp.modify->get_fix_list()) {
      if (fix == requestor) refuse("fix", *fix);
    }
  }
  refuse("a command");
}

}  // namespace cac
