// A compute that only a chain can serve.
#pragma once

#include "lammps/chain/chain.h"
#include "lammps/common/matter_compute.h"

namespace cac {

class ChainCompute : public MatterCompute {
 public:
  ChainCompute(LAMMPS_NS::LAMMPS *host, int narg, char **arg, const char *instead)
      : MatterCompute(host, narg, arg) {
    Chain::of(lmp, instead);
  }

 protected:
  // Collective. Runs body(chain) on the chain as it is now.
  template <class Body>
  void on_chain(Body body) {
    on_matter([&](Matter & /*matter*/) { body(Chain::of(lmp).current()); });
  }
};

}  // namespace cac
