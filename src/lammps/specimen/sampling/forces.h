// The pair style's forces outside a run: no output, no integrator, and none of the script's fixes
// but those that the pair style relies on, such as a charge solver.
#pragma once

#include "lammps.h"
#include "lmptype.h"

namespace cac {

// Every function is collective. LAMMPS is as before once this is gone, and sets its next run up
// anew.
class Forces {
 public:
  explicit Forces(LAMMPS_NS::LAMMPS *lmp);
  ~Forces();
  Forces(const Forces &) = delete;
  Forces &operator=(const Forces &) = delete;

  // For atoms that have been put anywhere in the box.
  void start(bool with_atom_stress = false);

  // For atoms that have taken a time step.
  void step(bool rebuild_neighbours);

 private:
  void rebuild();
  void clear();
  int virial_flag() const;

  LAMMPS_NS::LAMMPS *lmp_;
  LAMMPS_NS::bigint step_;
  bool threaded_;
};

}  // namespace cac
