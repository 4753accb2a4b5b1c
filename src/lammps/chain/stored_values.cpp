#include "lammps/chain/stored_values.h"

#include <cmath>

#include "atom.h"
#include "compute.h"
#include "fix.h"
#include "lammps/chain/style_names.h"
#include "lammps/common/atoms.h"
#include "lammps/common/guard.h"
#include "modify.h"
#include "support/error.h"

namespace cac {
namespace {

using LAMMPS_NS::Fix;

constexpr int kUnannouncedValues = 1024;  // what LAMMPS lets fixes pack for an atom without asking

std::vector<Fix *> fixes_with_values(const LAMMPS_NS::LAMMPS &lmp) {
  std::vector<Fix *> fixes(lmp.atom->nextra_grow);
  for (std::size_t k = 0; k < fixes.size(); ++k) {
    fixes[k] = lmp.modify->fix[lmp.atom->extra_grow[k]];
  }
  return fixes;
}

// These pack a fixed number of positions, velocities, forces or other fields for each atom.
bool stores_fields(const Fix &fix) {
  return is_one_of(fix.style, {"ave/atom", "external", "langevin", "move", "property/atom",
                               "spring/self", "store/state", "ti/spring", "STORE/ATOM"});
}

// Compute chunk/atom keeps its atoms' chunks in a fix that it names after itself.
bool stores_chunks(const Fix &fix, LAMMPS_NS::Modify &modify) {
  const auto &computes = modify.get_compute_list();
  return std::any_of(computes.begin(), computes.end(), [&](const LAMMPS_NS::Compute *compute) {
    return is_one_of(compute->style, {"chunk/atom"}) &&
           std::string(compute->id) + "_COMPUTE_STORE" == fix.id;
  });
}

// LAMMPS packs an integer's bits into a double, where they look subnormal or NaN.
bool is_real(double packed) { return std::isnormal(packed) || packed == 0; }

[[noreturn]] void refuse(const Fix &fix, const char *fault) {
  throw InputError("fix ", fix.id, " (", fix.style, ") ", fault, ". Remove it, or the window");
}

}  // namespace

void check_fixes_under_window(const LAMMPS_NS::LAMMPS &lmp, WindowOptions::Kind kind) {
  const bool remeshes = kind == WindowOptions::kCoarsenRefine;
  for (const Fix *fix : fixes_with_values(lmp)) {
    // Under a conveyor values stay with their places, which is wrong only for bodies and bonds.
    const bool right = remeshes ? stores_fields(*fix) : fix->rigid_flag == 0;
    if (!right) refuse(*fix, "stores values for each particle that cannot follow the window");
  }
  for (const Fix *fix : lmp.modify->get_fix_list()) {
    if (remeshes && (fix->stores_ids != 0 || is_one_of(fix->style, {"restrain"}))) {
      refuse(*fix, "knows particles by their IDs, which change at each move");
    }
    if (remeshes && fix->igroup != 0 && is_one_of(fix->style, {"recenter", "smd", "spring/rg"})) {
      refuse(*fix, "weighs its group only once, and each move may change the group's mass");
    }
    if (!remeshes && is_one_of(fix->style, {"recenter"})) {
      refuse(*fix, "would move the chain away from the material that the conveyor feeds in");
    }
  }
}

void warn_of_followers(LAMMPS_NS::LAMMPS *lmp) {
  const auto check = [&](const char *kind, const auto &style) {
    if (!is_one_of(style.style, {"displace/atom", "msd", "msd/chunk", "spring/self", "vacf"}))
      return;
    warn(lmp, message("fix cac/conveyor: ", kind, " ", style.id, " (", style.style, ") follows ",
                      "places in the window, not the material that passes through them. To follow ",
                      "material, use fix cac/coarsen/refine"));
  };
  for (const auto *compute : lmp->modify->get_compute_list()) check("compute", *compute);
  for (const auto *fix : lmp->modify->get_fix_list()) check("fix", *fix);
}

Inheritance::Inheritance(Chain &chain) : chain_(chain), fixes_(fixes_with_values(*chain.lammps())) {
  std::size_t room = kUnannouncedValues;
  for (const Fix *fix : fixes_) {
    room += fix->maxexchange + (fix->peratom_flag != 0 ? fix->size_peratom_cols : 0);
  }
  buffer_.resize(room);

  // Every rank offers its first particle: the index, the mask, and the values.
  std::vector<double> offer;
  if (!chain.own().empty()) {
    beyond_ = memory_of(chain.own().begin);
    offer = {static_cast<double>(chain.own().begin), static_cast<double>(beyond_.mask)};
    for (const auto &values : beyond_.values)
      offer.insert(offer.end(), values.begin(), values.end());
  }
  const std::vector<double> offers = chain.network().join(offer);
  for (std::size_t at = 0; !offer.empty() && at < offers.size(); at += offer.size()) {
    const double *next = &offers[at];
    if (*next++ != static_cast<double>(chain.own().end)) continue;
    beyond_.mask = static_cast<int>(*next++);
    for (auto &values : beyond_.values) {
      for (double &value : values) value = *next++;
    }
  }
}

Inheritance::Memory Inheritance::memory_of(Index particle) {
  if (particle == chain_.own().end) return beyond_;
  const int i = chain_.ownership().local(particle);
  Memory memory{chain_.lammps()->atom->mask[i], {}};
  for (Fix *fix : fixes_) {
    const int count = fix->pack_exchange(i, buffer_.data());
    memory.values.emplace_back(buffer_.begin(), buffer_.begin() + count);
  }
  return memory;
}

void Inheritance::pass_on(Index left, double fraction, int local) {
  const Memory first = memory_of(left), second = memory_of(left + 1);
  const int mask = chain_.lammps()->atom->mask[local] = first.mask & second.mask;
  for (std::size_t k = 0; k < fixes_.size(); ++k) {
    Fix &fix = *fixes_[k];
    // Outside the fix's group it copies an end that is outside too. Labels come from the left end.
    const bool inside = (mask & fix.groupbit) != 0;
    const bool from_right = !inside && (first.mask & fix.groupbit) != 0;
    std::vector<double> values = (from_right ? second : first).values[k];
    if (inside && !stores_chunks(fix, *chain_.lammps()->modify)) {
      std::transform(values.begin(), values.end(), second.values[k].begin(), values.begin(),
                     [&](double a, double b) {
                       return is_real(a) && is_real(b) ? between(a, b, fraction) : a;
                     });
    }
    fix.unpack_exchange(local, values.data());
  }
}

void recount_groups(const LAMMPS_NS::LAMMPS &lmp) {
  for (LAMMPS_NS::Compute *compute : lmp.modify->get_compute_list()) {
    if (is_one_of(compute->style, {"com", "gyration", "msd", "temp/com", "temp/rotate", "vacf"})) {
      compute->init();
    }
  }
  for (Fix *fix : lmp.modify->get_fix_list()) {
    if (fix->igroup == 0 && !is_one_of(fix->style, {"spring"})) continue;  // the total mass stays
    if (is_one_of(fix->style, {"heat", "momentum", "spring"})) fix->init();
  }
  announce_changed_groups(lmp);
}

void carry_origins_of_fix_move(Chain &chain, const State &moved) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  for (Fix *fix : chain.lammps()->modify->get_fix_list()) {
    if (!is_one_of(fix->style, {"move"})) continue;
    chain.for_each_own([&](const Particle &particle, int i) {
      std::array<double, 8> stored{};
      fix->pack_exchange(i, stored.data());
      stored[0] += moved.x[particle.index() - moved.range.begin] - atom.x[i][0];
      fix->unpack_exchange(i, stored.data());
    });
  }
}

}  // namespace cac
