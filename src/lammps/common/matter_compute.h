// What our computes have in common. They need no run before them.
#pragma once

#include "compute.h"
#include "lammps/common/guard.h"
#include "lammps/common/matter.h"
#include "support/args.h"

namespace cac {

class MatterCompute : public LAMMPS_NS::Compute {
 public:
  MatterCompute(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg);

  void init() override {}

 protected:
  // Collective. Runs body(matter), and turns its errors into those of this compute.
  template <class Body>
  void on_matter(Body body) {
    guarded(lmp, "compute", style, [&] { body(Matter::of(lmp)); });
    forget_invocations();
  }

  void require_group_all() const;
  LAMMPS_NS::bigint now() const;

  // Makes `vector` hold this many values that do not scale with the number of particles.
  void offer_vector(int size);

  // Sizes a table that this compute keeps, and returns it in the form that LAMMPS reads.
  double **table(std::size_t rows, std::size_t columns);

 private:
  void forget_invocations();

  std::vector<double> values_;
  std::vector<double *> rows_;
};

}  // namespace cac
