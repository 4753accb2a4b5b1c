// Stands in front of the stock commands that change atoms between runs. LAMMPS's variables would go
// on using what a compute gave before such a command.
#include <type_traits>

#include "change_box.h"
#include "delete_atoms.h"
#include "displace_atoms.h"
#include "input.h"
#include "lammps/common/guard.h"
#include "lammps/common/matter.h"
#include "lammps/styles/registry.h"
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
    Matter *matter = Matter::find(lmp);
    if (matter == nullptr) return;
    modify->clearstep_compute();
    guarded(lmp, "read_dump", "",
            [&] { matter->notice_edit(std::is_same_v<Stock, LAMMPS_NS::ReadDump>); });
  }
};

}  // namespace

void wrap_stock_commands(LAMMPS_NS::LAMMPS *lmp) {
  auto &commands = *lmp->input->command_map;
  commands["change_box"] = Wrapped<LAMMPS_NS::ChangeBox>::make;
  commands["delete_atoms"] = Wrapped<LAMMPS_NS::DeleteAtoms>::make;
  commands["displace_atoms"] = Wrapped<LAMMPS_NS::DisplaceAtoms>::make;
  commands["read_dump"] = Wrapped<LAMMPS_NS::ReadDump>::make;
  commands["set"] = Wrapped<LAMMPS_NS::Set>::make;
  commands["velocity"] = Wrapped<LAMMPS_NS::Velocity>::make;
}

}  // namespace cac
