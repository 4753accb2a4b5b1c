// Puts particles into LAMMPS's arrays and onto the right ranks.
#pragma once

#include "lammps/chain/chain.h"

namespace cac {

// Appends an atom on the axis (y, z) and returns its local index.
int add_atom(Chain &chain, double y, double z);

// Gives a local atom the ID, type, site, span and mass of a particle.
void describe_atom(Chain &chain, int local, const Particle &particle, Site first_site);

// Collective. Call after changing positions or the particles. With `balance`, it first cuts the box
// so that the ranks hold equally many.
void rehome_atoms(Chain &chain, bool balance);

}  // namespace cac
