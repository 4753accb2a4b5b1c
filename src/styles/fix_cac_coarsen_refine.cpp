// fix cac/coarsen/refine
#include "core/coarsen_refine.h"
#include "host/window_fix.h"
#include "styles/styles.h"

namespace cac {
namespace {

class FixCACCoarsenRefine : public WindowFix {
 public:
  using WindowFix::WindowFix;

  Window *window() override { return &window_; }

 private:
  CoarsenRefine window_ = make_window<CoarsenRefine>();
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_coarsen_refine(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<FixCACCoarsenRefine>("fix", lmp, narg, arg);
}

}  // namespace cac
