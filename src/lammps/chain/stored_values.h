// What stock fixes and computes remember of particles, and what becomes of it when a window moves.
#pragma once

#include <vector>

#include "lammps/chain/chain.h"
#include "lammps/common/fix_options.h"

namespace cac {

// Throws if a fix of the script cannot be kept right under this kind of window.
void check_fixes_under_window(const LAMMPS_NS::LAMMPS &lmp, WindowOptions::Kind kind);

// Under a conveyor an ID is a place. Warns of the styles that take it for a piece of material.
void warn_of_followers(LAMMPS_NS::LAMMPS *lmp);

// Gives a new particle the groups and stored values of the element that it is cut from.
class Inheritance {
 public:
  // Collective. Call before any atom changes.
  explicit Inheritance(Chain &chain);

  // The new atom lies `fraction` of the way along the bond of this rank's particle `left`. It joins
  // the groups that both ends are in, and its values are interpolated between theirs.
  void pass_on(Index left, double fraction, int local);

 private:
  struct Memory {
    int mask = 0;
    std::vector<std::vector<double>> values;  // for each of fixes_
  };

  Memory memory_of(Index particle);

  Chain &chain_;
  std::vector<LAMMPS_NS::Fix *> fixes_;
  std::vector<double> buffer_;
  Memory beyond_;  // of the particle after this rank's last
};

// Collective. For the styles that weigh or count their group only once, when a run starts.
void recount_groups(const LAMMPS_NS::LAMMPS &lmp);

// Fix move places its particles relative to where they started, which a conveyor's move changes.
void carry_origins_of_fix_move(Chain &chain, const State &moved);

}  // namespace cac
