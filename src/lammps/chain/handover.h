// Passes the chain's state from LAMMPS to an engine and back. Both are collective.
#pragma once

#include "lammps/chain/chain.h"

namespace cac {

void load(Chain &chain, Engine &engine);

// LAMMPS must reneighbour next: atoms may have been added, removed and sent to other ranks.
void store(Chain &chain, Engine &engine);

}  // namespace cac
