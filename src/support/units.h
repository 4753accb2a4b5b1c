// The conversion factors of a unit system, under their LAMMPS names. The defaults are `lj`.
#pragma once

namespace cac {

struct Units {
  double boltz = 1;   // temperature to energy
  double mvv2e = 1;   // mass times velocity squared to energy
  double ftm2v = 1;   // force times time over mass to velocity
  double nktv2p = 1;  // energy per volume to pressure
  double mv2d = 1;    // mass per volume to density
};

}  // namespace cac
