// Each style lives in one source file, which shows nothing but the function that makes it.
#pragma once

#include "host/guard.h"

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

// Takes the arguments of lammpsplugin_init.
void add_styles(LAMMPS *lmp, void *handle, void *announce);

LAMMPS_NS::AtomVec *make_atom_vec_cac(LAMMPS *lmp);
LAMMPS_NS::Pair *make_pair_cac(LAMMPS *lmp, const char *law);

using MakeCommand = LAMMPS_NS::Command *(LAMMPS *lmp);
MakeCommand make_create_chain, make_create_shock, make_create_packet, make_guarded_replicate;

using MakeFix = LAMMPS_NS::Fix *(LAMMPS *lmp, int narg, char **arg);
MakeFix make_fix_cac_ends, make_fix_cac_langevin, make_fix_cac_conveyor,
    make_fix_cac_coarsen_refine, make_fix_cac_axis;

using MakeCompute = LAMMPS_NS::Compute *(LAMMPS *lmp, int narg, char **arg);
MakeCompute make_compute_cac_clayton, make_compute_cac_hugoniot, make_compute_cac_shock,
    make_compute_cac_temp, make_compute_cac_atom, make_compute_cac_profile, make_compute_cac_points;

using MakeRunStyle = LAMMPS_NS::Integrate *(LAMMPS *lmp, int narg, char **arg);
MakeRunStyle make_run_style_cac, make_run_style_cac_kokkos;

// For a fix or a compute, whose arguments start with ID, group and style. LAMMPS owns the result.
template <class Style>
Style *make_guarded(const char *kind, LAMMPS *lmp, int narg, char **arg) {
  return guarded(lmp, kind, arg[2], [&] { return new Style(lmp, narg, arg); });
}

}  // namespace cac
