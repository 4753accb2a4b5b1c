// An internal fix that brings the box up to date before anything looks at it. LAMMPS does that only
// when it happens to reneighbour, and the engine whenever it hands over. Volumes, bins and a ring's
// wrapped positions would then depend on the run style and on how often output is asked for.
#include "atom.h"
#include "domain.h"
#include "fix.h"
#include "lammps/chain/chain.h"
#include "lammps/chain/styles/dump_frames.h"
#include "lammps/chain/styles/schedule.h"
#include "lammps/common/make_style.h"
#include "update.h"

namespace cac {
namespace {

class FixCACBox : public LAMMPS_NS::Fix {
 public:
  FixCACBox(LAMMPS *host, int narg, char **arg) : Fix(host, narg, arg), chain_(Chain::of(host)) {
    force_reneighbor = 1;
    next_reneighbor = -1;
  }

  int setmask() override { return LAMMPS_NS::FixConst::POST_INTEGRATE; }

  // A rerun calls this after reading each frame.
  void init() override {
    if (is_running(*lmp, "rerun")) guarded(lmp, "rerun", "", [&] { accept_frame(chain_); });
  }

  // A fix that acts within each step may feel the box, so then output must leave the box alone.
  // Both run styles take ordinary steps in that case, and agree anyway.
  void setup(int /*vflag*/) override { active_ = fusable_between_outputs(lmp); }

  void post_integrate() override {
    if (!active_ || next_watched_step(lmp) != update->ntimestep) return;
    if (domain->box_change != 0) domain->reset_box();
    if (chain_.network().total(count_strays()) > 0) next_reneighbor = update->ntimestep;
  }

 private:
  // The atoms that have left this rank's part of the box.
  int count_strays() const {
    int strays = 0;
    for (int i = 0; i < atom->nlocal; ++i) {
      const double x = atom->x[i][0];
      if (x < domain->sublo[0] || x >= domain->subhi[0]) ++strays;
    }
    return strays;
  }

  Chain &chain_;
  bool active_ = false;
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_box(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<FixCACBox>("fix", lmp, narg, arg);
}

}  // namespace cac
