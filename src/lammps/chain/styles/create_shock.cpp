// create_shock
#include "chain/model/shock_state.h"
#include "lammps/chain/placement.h"
#include "lammps/chain/styles/chain_command.h"
#include "lammps/common/make_style.h"

namespace cac {
namespace {

ShockStart read_start(Args &args, const Chain &chain) {
  const Range atoms = chain.mesh().atoms();
  ShockStart start;
  start.first_ahead = (atoms.begin + atoms.end) / 2;
  while (args.more()) {
    if (args.accept("strain")) {
      start.strain = args.number("strain", {-0.9, 1, "a number from -0.9 to 1"});
    } else if (args.accept("velocity")) {
      start.velocity = args.number("velocity");
    } else if (args.accept("temp")) {
      start.temperature[kLeft] = args.number("the left temperature", kNotNegative);
      start.temperature[kRight] = args.number("the right temperature", kNotNegative);
    } else if (args.accept("seed")) {
      start.seed = args.seed();
    } else if (args.accept("at")) {
      start.first_ahead = chain.mesh().at_or_before(read_site(args, chain)).index();
    } else {
      args.finish();
    }
  }
  args.require({"strain", "velocity", "temp", "seed"});
  return start;
}

void create_shock(Chain &chain, Args &args) {
  const ShockStart start = read_start(args, chain.current());
  if (chain.mesh().ring() && start.strain != 0) {
    throw InputError("the strain ", start.strain, " would open a gap in a ring. ",
                     "Use 'boundary m p p', or strain 0 and then change_box");
  }
  const bool warm = start.temperature[kLeft] > 0 || start.temperature[kRight] > 0;
  const Index size = chain.mesh().size();
  State state = chain.ownership().state();
  draw_shock(warm ? chain.model_with_forces() : chain.model(), start,
             [&](Index i, double x, double v) {
               const bool wraps = i < state.range.begin;
               const Index k = i + (wraps ? size : 0) - state.range.begin;
               if (k >= state.range.size()) return;
               state.x[k] = x + (wraps ? chain.ownership().ring_length() : 0);
               state.v[k] = v;
             });
  chain.ownership().write(state);
  rehome_atoms(chain, !chain.mesh().ring());
}

}  // namespace

LAMMPS_NS::Command *make_create_shock(LAMMPS *lmp) {
  return new ChainCommand(lmp, "create_shock", "strain E velocity V temp TL TR seed S [at SITE]",
                          create_shock);
}

}  // namespace cac
