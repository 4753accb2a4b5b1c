// A fix that acts on a chain.
#pragma once

#include "lammps/chain/chain.h"
#include "lammps/common/matter_fix.h"

namespace cac {

// `Base` is MatterFix or a class derived from it.
template <class Base = MatterFix>
class ChainFix : public Base, public ModelPart {
 public:
  template <class... Options>
  explicit ChainFix(const FixCommand &command, const Options &...options)
      : Base(command, options...), chain_(Chain::of(command.lmp)) {
    this->modify->clearstep_compute();  // a thermostat's bands change what computes measure
  }

 protected:
  // Collective.
  Chain &chain() { return chain_.current(); }

 private:
  Chain &chain_;
};

}  // namespace cac
