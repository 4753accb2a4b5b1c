#include "lammps/chain/bond_block.h"

#include <algorithm>
#include <cmath>

#include "chain/engine/cpu.h"
#include "support/error.h"
#include "update.h"

namespace cac {

BondBlock::BondBlock(Chain &chain, Range particles)
    : chain_(chain), particles_(particles), bonds_{particles.begin - 1, particles.end} {
  if (!chain.mesh().ring()) bonds_ = bonds_.within(chain.mesh().bonds());
  read(Exchange::kPosition, x_);
}

void BondBlock::read(Exchange::Field field, Values &values) const {
  chain_.ownership().read(field, {bonds_.begin, bonds_.end + 1},
                          &values[bonds_.begin - particles_.begin + 1]);
  if (bonds_.begin == particles_.begin) values[0] = values[1];
  if (bonds_.end < particles_.end) values[size() + 1] = values[size()];
}

const double *BondBlock::velocities() {
  read(Exchange::kVelocity, v_);
  return &v_[1];
}

const double *BondBlock::evaluate(Quantity quantity, const PlanView &plan) {
  Values &out = quantities_[quantity];
  out[0] = out[size()] = 0;
  const Index first = bonds_.begin - particles_.begin + 1;
  if (!cpu::evaluate(quantity, plan, bonds_, &x_[first], &out[first])) {
    const auto *bad =
        std::find_if(out.begin(), out.end(), [](double t) { return !std::isfinite(t); });
    throw_broken_chain(chain_.model(), particles_.begin - 1 + (bad - out.begin()),
                       message("at step ", chain_.lammps()->update->ntimestep));
  }
  return &out[1];
}

}  // namespace cac
