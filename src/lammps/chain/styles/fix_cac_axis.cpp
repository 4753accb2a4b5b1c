// An internal fix that takes the forces across the chain off its particles, as fix enforce2d does
// for a plane. The atom style adds it when a stock fix might apply some.
#include "atom.h"
#include "fix.h"
#include "lammps/chain/chain.h"
#include "lammps/common/make_style.h"

namespace cac {
namespace {

class FixCACAxis : public LAMMPS_NS::Fix {
 public:
  using Fix::Fix;

  int setmask() override {
    return LAMMPS_NS::FixConst::POST_FORCE | LAMMPS_NS::FixConst::MIN_POST_FORCE;
  }

  void setup(int /*vflag*/) override {
    if (Chain::of(lmp).network().total(drop_forces()) == 0) return;
    warn(lmp, "atom_style cac: a chain moves along x alone, so forces across it are ignored");
  }
  void min_setup(int vflag) override { setup(vflag); }
  void post_force(int /*vflag*/) override { drop_forces(); }
  void min_post_force(int /*vflag*/) override { drop_forces(); }

 private:
  int drop_forces() {
    int dropped = 0;
    for (int i = 0; i < atom->nlocal; ++i) {
      double *f = atom->f[i];
      if (f[1] != 0 || f[2] != 0) ++dropped;
      f[1] = f[2] = 0;
    }
    return dropped;
  }
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_axis(LAMMPS *lmp, int narg, char **arg) {
  return guarded(lmp, "fix", arg[2], [&] {
    Chain::of(lmp);
    return new FixCACAxis(lmp, narg, arg);
  });
}

}  // namespace cac
