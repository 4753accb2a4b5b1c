// A chain has no neighbour list and no ghost atoms, and LAMMPS expects both.
#pragma once

#include "lammps/chain/chain.h"

namespace cac {

// With no list to go stale, LAMMPS's check only keeps the box up to date, and need not be frequent.
constexpr int kStepsBetweenChecks = 10;

// Sets LAMMPS up to do without them. Call it before each run.
void do_without_neighbours(LAMMPS_NS::LAMMPS *lmp);

// Throws for a stock compute that would stop at the chain's lack of a cutoff, with no word of why.
void refuse_computes_with_cutoffs(const LAMMPS_NS::LAMMPS &lmp);

// Throws if anything has asked for a list. Call it after LAMMPS has collected the requests.
void refuse_neighbour_requests(const LAMMPS_NS::LAMMPS &lmp);

}  // namespace cac
