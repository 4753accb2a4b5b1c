// Helpers for code that reads or changes LAMMPS's atoms.
#pragma once

#include "atom.h"

namespace cac {

inline double mass_of(const LAMMPS_NS::Atom &atom, int local) {
  return atom.rmass != nullptr ? atom.rmass[local] : atom.mass[atom.type[local]];
}

// Collective. Sends each atom to the rank that owns its position, however far that is. LAMMPS's own
// exchange reaches only the next rank.
void migrate_atoms(LAMMPS_NS::LAMMPS *lmp);

// Collective. For a run in which groups have gained or lost atoms: temperatures count their atoms,
// and sorted dumps note their group's IDs, only at set-up.
void announce_changed_groups(const LAMMPS_NS::LAMMPS &lmp);

}  // namespace cac
