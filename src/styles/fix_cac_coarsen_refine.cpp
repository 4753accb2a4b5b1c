// fix cac/coarsen/refine
#include "core/coarsen_refine.h"
#include "host/window_fix.h"
#include "styles/styles.h"

namespace cac {
namespace {

class FixCACCoarsenRefine : public WindowFix {
 public:
  FixCACCoarsenRefine(LAMMPS *host, int narg, char **arg)
      : WindowFix(host, narg, arg),
        window_(read_options(
            {narg - 3, arg + 3, "fix ID all cac/coarsen/refine SPEED [track COMPUTE-ID]"})) {}

  Window *window() override { return &window_; }

 private:
  CoarsenRefine window_;
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_coarsen_refine(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<FixCACCoarsenRefine>("fix", lmp, narg, arg);
}

}  // namespace cac
