#include "lammps/chain/styles/schedule.h"

#include <algorithm>

#include "fix.h"
#include "force.h"
#include "lammps/chain/model_part.h"
#include "modify.h"
#include "output.h"
#include "pair.h"
#include "support/error.h"
#include "update.h"

namespace cac {
namespace {

using LAMMPS_NS::bigint;
using LAMMPS_NS::Fix;
using namespace LAMMPS_NS::FixConst;

constexpr int kWithinStep = INITIAL_INTEGRATE | POST_INTEGRATE | PRE_EXCHANGE | PRE_NEIGHBOR |
                            POST_NEIGHBOR | PRE_FORCE | PRE_REVERSE | POST_FORCE | FINAL_INTEGRATE;

bool is(const Fix &fix, std::string_view style) { return style == fix.style; }

bool is_nve(const Fix &fix) { return is(fix, "nve") || is(fix, "nve/omp"); }

std::string reason_against(const Fix &fix, int mask) {
  if (const auto *part = dynamic_cast<const ModelPart *>(&fix)) return part->reason_not_to_fuse();
  if (is_nve(fix)) return fix.igroup == 0 ? "" : "is not for the group all";
  if (is(fix, "OMP")) return "";  // of `package omp`; it only clears the forces
  if ((mask & kWithinStep) != 0 && !is(fix, "balance")) return "acts within each step";
  if ((mask & END_OF_STEP) != 0 && fix.nevery <= kFewestFusedSteps) {
    return message("reads the state every ", fix.nevery, " steps");
  }
  return "";
}

}  // namespace

std::string reason_not_to_fuse(LAMMPS_NS::LAMMPS *lmp) {
  const LAMMPS_NS::Pair *pair = lmp->force->pair;
  if (dynamic_cast<const ModelPart *>(pair) == nullptr || pair->compute_flag == 0) {
    return "no cac pair style computes the forces";
  }
  int integrators = 0;
  for (int k = 0; k < lmp->modify->nfix; ++k) {
    const Fix &fix = *lmp->modify->fix[k];
    const std::string reason = reason_against(fix, lmp->modify->fmask[k]);
    if (!reason.empty()) return message("fix ", fix.id, " (", fix.style, ") ", reason);
    if (is_nve(fix)) ++integrators;
  }
  return integrators == 1 ? "" : "there is not exactly one fix nve";
}

bigint next_watched_step(LAMMPS_NS::LAMMPS *lmp) {
  const bigint now = lmp->update->ntimestep;
  bigint next = std::min(lmp->update->laststep, lmp->output->next);
  for (int k = 0; k < lmp->modify->nfix; ++k) {
    const Fix &fix = *lmp->modify->fix[k];
    if (dynamic_cast<const ModelPart *>(&fix) != nullptr) continue;
    if ((lmp->modify->fmask[k] & END_OF_STEP) != 0) {
      next = std::min(next, (now + fix.nevery - 1) / fix.nevery * fix.nevery);
    }
    if (fix.force_reneighbor != 0 && fix.next_reneighbor >= now) {
      next = std::min(next, fix.next_reneighbor);
    }
  }
  return next;
}

}  // namespace cac
