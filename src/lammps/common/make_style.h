// Each style lives in one source file, which shows nothing but the function that makes it.
// lammps/styles/registry.cpp lists those functions.
#pragma once

#include "lammps/common/guard.h"

namespace LAMMPS_NS {
class AtomVec;
class Command;
class Compute;
class Fix;
class Integrate;
class Pair;
}  // namespace LAMMPS_NS

namespace cac {

using LAMMPS_NS::LAMMPS;

struct PairStyle {
  std::string name;
  LAMMPS_NS::Pair *(*make)(LAMMPS *lmp);
};

// For a fix or a compute, whose arguments start with ID, group and style. LAMMPS owns the result.
template <class Style>
Style *make_guarded(const char *kind, LAMMPS *lmp, int narg, char **arg) {
  return guarded(lmp, kind, arg[2], [&] { return new Style(lmp, narg, arg); });
}

}  // namespace cac
