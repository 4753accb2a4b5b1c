#include "lammps/chain/styles/stock_commands.h"

#include <type_traits>

#include "atom.h"
#include "atom_vec.h"
#include "change_box.h"
#include "displace_atoms.h"
#include "input.h"
#include "lammps/chain/bond_block.h"
#include "lammps/common/guard.h"
#include "modify.h"
#include "read_dump.h"
#include "set.h"
#include "velocity.h"

namespace cac {
namespace {

template <class Stock>
class Wrapped : public LAMMPS_NS::Command {
 public:
  using Command::Command;

  static LAMMPS_NS::Command *make(LAMMPS_NS::LAMMPS *host) { return new Wrapped(host); }

  void command(int narg, char **arg) override {
    Stock(lmp).command(narg, arg);
    auto *chain = dynamic_cast<Chain *>(atom->avec);
    if (chain == nullptr) return;
    modify->clearstep_compute();
    chain->forget_images();
    if constexpr (std::is_same_v<Stock, LAMMPS_NS::ReadDump>) {
      guarded(lmp, "read_dump", "", [&] { accept_frame(*chain); });
    }
  }
};

}  // namespace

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

void wrap_stock_commands(LAMMPS_NS::LAMMPS *lmp) {
  auto &commands = *lmp->input->command_map;
  commands["change_box"] = Wrapped<LAMMPS_NS::ChangeBox>::make;
  commands["displace_atoms"] = Wrapped<LAMMPS_NS::DisplaceAtoms>::make;
  commands["read_dump"] = Wrapped<LAMMPS_NS::ReadDump>::make;
  commands["set"] = Wrapped<LAMMPS_NS::Set>::make;
  commands["velocity"] = Wrapped<LAMMPS_NS::Velocity>::make;
}

}  // namespace cac
