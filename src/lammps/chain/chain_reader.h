// Checks that LAMMPS's box and atoms make a chain, and reads its mesh. All of these are collective.
#pragma once

#include <utility>

#include "lammps/chain/chain.h"

namespace cac {

// Sites are stored as integers but pass through doubles, in dumps for one.
constexpr Site kLargestSite = Site{1} << 52;

void check_box_kind(LAMMPS_NS::LAMMPS *lmp);
void check_box(LAMMPS_NS::LAMMPS *lmp);

// The mesh and the site of its first particle. Needs the ownership.
std::pair<Mesh, Site> read_mesh(Chain &chain);

void check_masses(Chain &chain, const Mesh &mesh);

// Refuses particles off the axis, and drops velocities across it with a warning.
void keep_to_axis(Chain &chain);

}  // namespace cac
