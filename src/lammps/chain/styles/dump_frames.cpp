#include "lammps/chain/styles/dump_frames.h"

#include "input.h"
#include "lammps/chain/bond_block.h"

namespace cac {

bool is_running(const LAMMPS_NS::LAMMPS &lmp, std::string_view command) {
  return lmp.input->command != nullptr && command == lmp.input->command;
}

// A dump has no spans. But on another mesh some bond has a half or less of its sites, and another
// has twice as many or more, and no load gives elements such strains at once.
void accept_frame(Chain &chain) {
  chain.read_atoms();
  double crushed = 0, torn = 0;
  BondBlock::for_each(chain, [&](BondBlock &block) {
    Particle particle = chain.mesh().at(block.particles().begin);
    for (int k = 0; k < block.size(); ++k, particle.advance()) {
      if (block.bond_of(k) != k) continue;
      const double stretch = (block.x()[k + 1] - block.x()[k]) / particle.bond_length();
      if (stretch < 0.6 && particle.span() > 1) ++crushed;
      if (stretch > 1.5) ++torn;
    }
  });
  crushed = chain.network().total(crushed);
  torn = chain.network().total(torn);
  if (crushed == 0 || torn == 0) return;
  throw InputError("the frame is of another mesh than the chain's: ", crushed, " elements are far ",
                   "too short and ", torn, " bonds far too long. Under fix cac/coarsen/refine a ",
                   "dump's IDs change their meaning, so compute what you need during the run, or ",
                   "from restart files");
}

}  // namespace cac
