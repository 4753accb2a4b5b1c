#include "lammps/chain/styles/schedule.h"

#include <algorithm>

#include "fix.h"
#include "force.h"
#include "lammps/chain/model_part.h"
#include "lammps/chain/style_names.h"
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

// A fix's mask does not tell all that it does: LAMMPS updates dynamic groups outside it, and remaps
// velocities for fix deform. So the engine passes only the styles that are named here.

// These act at the end of every nevery-th step, and at no other time.
bool acts_at_intervals(const Fix &fix) {
  return is_one_of(fix.style, {"ave/atom",
                               "ave/chunk",
                               "ave/correlate",
                               "ave/correlate/long",
                               "ave/grid",
                               "ave/histo",
                               "ave/histo/weight",
                               "ave/time",
                               "controller",
                               "dt/reset",
                               "halt",
                               "heat",
                               "momentum",
                               "print",
                               "store/state",
                               "temp/berendsen",
                               "temp/csld",
                               "temp/csvr",
                               "temp/rescale",
                               "thermal/conductivity",
                               "vector"});
}

// These store values, clear forces or share out atoms, and change no motion.
bool is_passive(const Fix &fix) {
  return is_one_of(fix.style, {"balance", "property/atom", "CAC/BOX", "OMP", "STORE/ATOM",
                               "STORE/GLOBAL", "STORE/LOCAL"});
}

bool is_nve(const Fix &fix) { return is_one_of(fix.style, {"nve", "nve/omp"}); }

// The number of steps after which a stock fix looks at the state again, or 0.
int interval_of(const Fix &fix, int mask) {
  if (dynamic_cast<const ModelPart *>(&fix) != nullptr) return 0;
  return (mask & END_OF_STEP) != 0 || is_one_of(fix.style, {"GROUP"}) ? fix.nevery : 0;
}

std::string reason_against(const Fix &fix, int mask) {
  if (const auto *part = dynamic_cast<const ModelPart *>(&fix)) return part->reason_not_to_fuse();
  if (is_nve(fix)) return fix.igroup == 0 ? "" : "is not for the group all";
  if (is_passive(fix) || is_one_of(fix.style, {"GROUP"})) return "";
  if (fix.box_change != 0) return "changes the box";
  if ((mask & kWithinStep) != 0) return "acts within each step";
  return acts_at_intervals(fix) ? "" : "is not known to leave the steps between outputs alone";
}

std::string reason_within_steps(LAMMPS_NS::LAMMPS *lmp) {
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

}  // namespace

bool fusable_between_outputs(LAMMPS_NS::LAMMPS *lmp) { return reason_within_steps(lmp).empty(); }

std::string reason_not_to_fuse(LAMMPS_NS::LAMMPS *lmp) {
  if (std::string reason = reason_within_steps(lmp); !reason.empty()) return reason;
  for (int k = 0; k < lmp->modify->nfix; ++k) {
    const Fix &fix = *lmp->modify->fix[k];
    const int interval = interval_of(fix, lmp->modify->fmask[k]);
    if (interval == 0 || interval > kFewestFusedSteps) continue;
    return message("fix ", fix.id, " (", fix.style, ") reads the state every ", interval, " steps");
  }
  return "";
}

bigint next_watched_step(LAMMPS_NS::LAMMPS *lmp) {
  const bigint now = lmp->update->ntimestep;
  bigint next = std::min(lmp->update->laststep, lmp->output->next);
  for (int k = 0; k < lmp->modify->nfix; ++k) {
    const Fix &fix = *lmp->modify->fix[k];
    if (const int interval = interval_of(fix, lmp->modify->fmask[k]); interval > 0) {
      next = std::min(next, (now + interval - 1) / interval * interval);
    }
    const bool stock = dynamic_cast<const ModelPart *>(&fix) == nullptr;
    if (stock && fix.force_reneighbor != 0 && fix.next_reneighbor >= now) {
      next = std::min(next, fix.next_reneighbor);
    }
  }
  return next;
}

}  // namespace cac
