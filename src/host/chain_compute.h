// What our computes have in common. They need no run before them.
#pragma once

#include "compute.h"
#include "host/args.h"
#include "host/chain.h"
#include "host/guard.h"

namespace cac {

class ChainCompute : public LAMMPS_NS::Compute {
 public:
  ChainCompute(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg);

  void init() override {}

 protected:
  // Collective. Runs body(chain) on the chain as it is now.
  template <class Body>
  void on_chain(Body body) {
    guarded(lmp, "compute", style, [&] { body(chain_.current()); });
  }

  void require_group_all() const;
  LAMMPS_NS::bigint now() const;

  // Makes `vector` hold this many values that do not scale with the number of particles.
  void offer_vector(int size);

  // Sizes a table that this compute keeps, and returns it in the form that LAMMPS reads.
  double **table(std::size_t rows, std::size_t columns);

 private:
  Chain &chain_;
  std::vector<double> values_;
  std::vector<double *> rows_;
};

// The `zone` keyword of a compute.
class ZoneChoice {
 public:
  ZoneChoice() = default;
  explicit ZoneChoice(Args &args)
      : choice_(args.choice("zone", {"all", "window", "left", "right"})) {}

  Range particles(const Zones &zones) const {
    const std::array<Range, 4> ranges{
        {{0, zones.size}, zones.window, {0, zones.window.begin}, {zones.window.end, zones.size}}};
    return ranges[choice_];
  }

 private:
  int choice_ = 0;
};

}  // namespace cac
