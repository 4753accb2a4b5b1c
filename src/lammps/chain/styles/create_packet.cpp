// create_packet
#include "chain/model/packet.h"
#include "lammps/chain/placement.h"
#include "lammps/chain/styles/chain_command.h"
#include "lammps/common/make_style.h"

namespace cac {
namespace {

Packet::Shape read_shape(Args &args, const Chain &chain) {
  const double spacing = chain.mesh().first_material().spacing;
  Packet::Shape shape;
  while (args.more()) {
    if (args.accept("k")) {
      shape.wavevector = args.number("k", {0, 1, "a number from 0 to 1, in units of pi/r0"});
    } else if (args.accept("width")) {
      shape.width = args.number("width", kPositive);
    } else if (args.accept("amplitude")) {
      shape.amplitude = args.number(
          "amplitude", {-1e4 * spacing, 1e4 * spacing, "within 10000 spacings of zero"});
    } else if (args.accept("at")) {
      shape.site = read_site(args, chain);
    } else {
      args.finish();
    }
  }
  args.require({"k", "width", "amplitude", "at"});
  return shape;
}

void create_packet(Chain &chain, Args &args) {
  const Packet::Shape shape = read_shape(args, chain.current());
  const Packet packet(chain.model_with_forces(), shape);
  State state = chain.ownership().state();
  std::size_t k = 0;
  chain.for_each_own([&](const Particle &particle, int /*local*/) {
    const Packet::Motion motion = packet.at(particle.position());
    state.x[k] += motion.displacement;
    state.v[k++] += motion.velocity;
  });
  chain.ownership().write(state);
  rehome_atoms(chain, false);
}

}  // namespace

LAMMPS_NS::Command *make_create_packet(LAMMPS *lmp) {
  return new ChainCommand(lmp, "create_packet", "k K width XI amplitude A at SITE", create_packet);
}

}  // namespace cac
