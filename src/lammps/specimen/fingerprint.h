// Tells whether a command has changed the atoms. What a run leaves behind, such as the pair style's
// tallies and the list of held atoms, goes by local index, and LAMMPS does not say when that
// shifts.
#pragma once

#include <cstddef>

#include "lammps.h"

namespace cac {

class Fingerprint {
 public:
  explicit Fingerprint(const LAMMPS_NS::LAMMPS *lmp);

  // Both are collective, and look at ghosts too. The second implies the first.
  bool has_same_order(const LAMMPS_NS::LAMMPS *lmp) const;
  bool has_same_positions(const LAMMPS_NS::LAMMPS *lmp) const;

 private:
  std::size_t order_;
  std::size_t positions_;
};

}  // namespace cac
