// fix cac/conveyor and fix cac/coarsen/refine
#include "lammps/common/make_style.h"
#include "lammps/common/matter.h"

namespace cac {
namespace {

WindowOptions read_options(Args args, WindowOptions::Kind kind) {
  WindowOptions options;
  options.kind = kind;
  options.speed = Setting(args, "the speed", kNotNegative);
  while (args.more()) {
    if (args.accept("track")) {
      options.tracked = args.word("the ID of a compute cac/shock");
    } else if (args.accept("hold")) {
      options.hold = args.number("hold", {0.1, 0.9, "a share from 0.1 to 0.9"});
    } else if (kind == WindowOptions::kConveyor && args.accept("stride")) {
      options.stride = args.integer("stride", 1, Index{1} << 36);
    } else {
      args.finish();
    }
  }
  if (options.hold && options.tracked.empty()) args.fail("hold needs a front to hold. Add track");
  return options;
}

LAMMPS_NS::Fix *make_window(const FixCommand &command, WindowOptions::Kind kind,
                            const char *usage) {
  return guarded(command.lmp, "fix", command.words[2], [&] {
    Matter &matter = Matter::of(command.lmp);
    return matter.make_window(command, read_options(command.args(usage), kind));
  });
}

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_conveyor(LAMMPS *lmp, int narg, char **arg) {
  return make_window({lmp, narg, arg}, WindowOptions::kConveyor,
                     "fix ID all cac/conveyor SPEED [track COMPUTE-ID] [hold F] [stride N]");
}

LAMMPS_NS::Fix *make_fix_cac_coarsen_refine(LAMMPS *lmp, int narg, char **arg) {
  return make_window({lmp, narg, arg}, WindowOptions::kCoarsenRefine,
                     "fix ID all cac/coarsen/refine SPEED [track COMPUTE-ID] [hold F]");
}

}  // namespace cac
