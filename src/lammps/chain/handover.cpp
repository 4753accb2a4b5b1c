#include "lammps/chain/handover.h"

#include <algorithm>
#include <cstring>

#include "atom.h"
#include "atom_vec.h"
#include "fix.h"
#include "lammps/chain/placement.h"
#include "lammps/common/atoms.h"
#include "modify.h"

namespace cac {
namespace {

// Each rank keeps the sites that it has, whichever particles now lie on them.
Partition same_sites(const Partition &owners, const Mesh &old, const Mesh &mesh) {
  const auto first_from = [&](Index index) {
    if (index == old.size()) return mesh.size();
    const Site site = old.at(index).site();
    const Particle particle = mesh.at_or_before(site);
    return particle.index() + (particle.site() < site ? 1 : 0);
  };
  Partition result;
  for (const Range owned : owners) {
    result.push_back({first_from(owned.begin), first_from(owned.end)});
  }
  return result;
}

// The groups of this rank's particles, and of the one after them.
std::vector<int> group_masks(Chain &chain) {
  std::vector<int> masks;
  chain.for_each_own(
      [&](const Particle &, int i) { masks.push_back(chain.lammps()->atom->mask[i]); });
  const auto firsts = chain.network().join({masks.empty() ? 0.0 : masks.front()});
  const Partition &owners = chain.ownership().partition();
  const auto next = std::find_if(owners.begin(), owners.end(),
                                 [&](Range owned) { return owned.contains(chain.own().end); });
  masks.push_back(next == owners.end() ? 0 : static_cast<int>(firsts[next - owners.begin()]));
  return masks;
}

// A particle that stays on its site keeps its atom, and so its groups and what fixes store for it.
// A new one joins the groups that both of its old neighbours were in.
void replace_atoms(Chain &chain, const Mesh &mesh, const State &state) {
  LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  const std::vector<int> masks = group_masks(chain);
  const int old_count = atom.nlocal;
  if (atom.map_style != LAMMPS_NS::Atom::MAP_NONE) atom.map_clear();
  atom.nghost = 0;
  std::vector<bool> kept(old_count);
  Particle old = chain.mesh().at(chain.own().begin), particle = mesh.at(state.range.begin);
  for (Index k = 0; k < state.range.size(); ++k, particle.advance()) {
    while (old.site() + old.span() <= particle.site()) old.advance();
    int i = chain.ownership().local(old.index());
    if (old.site() == particle.site()) {
      kept[i] = true;
    } else {
      const Index left = old.index() - chain.own().begin;
      i = add_atom(chain, atom.x[i][1], atom.x[i][2]);
      atom.mask[i] = masks[left] & masks[left + 1];
    }
    describe_atom(chain, i, particle, chain.first_site());
    atom.x[i][0] = state.x[k];
    atom.v[i][0] = state.v[k];
  }
  atom.data_fix_compute_variable(old_count, atom.nlocal);
  for (int i = old_count - 1; i >= 0; --i) {
    if (!kept[i]) atom.avec->copy(--atom.nlocal, i, 1);
  }
  atom.natoms = mesh.size();
}

// Fix move places its particles relative to where they started, which a conveyor's move changes.
void carry_origins_of_fix_move(Chain &chain, const State &state) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  for (LAMMPS_NS::Fix *fix : chain.lammps()->modify->get_fix_list()) {
    if (std::strcmp(fix->style, "move") != 0) continue;
    chain.for_each_own([&](const Particle &particle, int i) {
      std::array<double, 8> stored{};
      fix->pack_exchange(i, stored.data());
      stored[0] += state.x[particle.index() - state.range.begin] - atom.x[i][0];
      fix->unpack_exchange(i, stored.data());
    });
  }
}

}  // namespace

void load(Chain &chain, Engine &engine) {
  const Ownership &ownership = chain.current().ownership();
  engine.load(
      chain.model_with_forces(), ownership.ring_length(), ownership.partition(),
      [&](Exchange::Field field, Range range, double *out) { ownership.read(field, range, out); });
}

void store(Chain &chain, Engine &engine) {
  const auto &mesh = engine.model().mesh;
  const Partition &owners = chain.ownership().partition();
  const Site shift = engine.tally().shift;
  const bool remeshed = mesh.get() != &chain.mesh();
  if (remeshed) {
    replace_atoms(chain, *mesh, engine.unload(same_sites(owners, chain.mesh(), *mesh)));
  } else {
    const State &state = engine.unload(owners);
    if (shift != 0) carry_origins_of_fix_move(chain, state);
    chain.ownership().write(state);
    for (int i = 0; i < chain.lammps()->atom->nlocal; ++i) chain.arrays().site[i] += shift;
  }
  chain.adopt(mesh, chain.first_site() + shift);
  rehome_atoms(chain, remeshed);
  if (remeshed) announce_changed_groups(*chain.lammps());
  for (ModelPart *part : chain.parts()) part->add_tally(engine.tally());
}

}  // namespace cac
