// fix cac/ends
#include "lammps/common/make_style.h"
#include "lammps/common/matter.h"

namespace cac {
namespace {

EndOption read_end(Args &args, const std::string &which) {
  if (args.accept("fixed")) return {EndKind::kVelocity, {}};
  if (args.accept("velocity")) return {EndKind::kVelocity, {args, "the velocity of " + which}};
  if (args.accept("stress")) return {EndKind::kStress, {args, "the stress on " + which}};
  if (args.accept("semiperiodic")) return {EndKind::kSemiperiodic, {}};
  if (args.accept("absorbing")) return {EndKind::kAbsorbing, {}};
  args.choice(which, {"free", "fixed", "absorbing", "semiperiodic", "velocity", "stress"});
  return {};
}

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_ends(LAMMPS *lmp, int narg, char **arg) {
  return guarded(lmp, "fix", arg[2], [&] {
    Matter &matter = Matter::of(lmp);
    const FixCommand command{lmp, narg, arg};
    Args args = command.args(
        "fix ID all cac/ends LEFT RIGHT, each free, fixed, absorbing, semiperiodic, velocity V or "
        "stress P");
    const EndsOptions options{read_end(args, "the left end"), read_end(args, "the right end")};
    args.finish();
    return matter.make_ends(command, options);
  });
}

}  // namespace cac
