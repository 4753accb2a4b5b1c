// A command of ours: reads its arguments and acts on the chain.
#pragma once

#include "command.h"
#include "lammps/chain/chain.h"
#include "lammps/common/guard.h"
#include "modify.h"
#include "support/args.h"

namespace cac {

class ChainCommand : public LAMMPS_NS::Command {
 public:
  using Action = void (*)(Chain &, Args &);

  ChainCommand(LAMMPS_NS::LAMMPS *lmp, std::string name, const std::string &usage, Action action)
      : Command(lmp), name_(std::move(name)), usage_(name_ + " " + usage), action_(action) {}

  void command(int narg, char **arg) override {
    guarded(lmp, name_, "", [&] {
      Args args(narg, arg, usage_);
      action_(
          Chain::of(
              lmp, "Drive a specimen with fix cac/ends, or with the velocities of create_specimen"),
          args);
    });
    modify->clearstep_compute();  // what computes hold is out of date
  }

 private:
  std::string name_;
  std::string usage_;
  Action action_;
};

// The `at SITE` of a command, as a site on the mesh.
inline Site read_site(Args &args, const Chain &chain) {
  const Site last = chain.mesh().at(chain.mesh().size() - 1).site();
  return args.integer("the site", chain.first_site(), chain.first_site() + last) -
         chain.first_site();
}

}  // namespace cac
