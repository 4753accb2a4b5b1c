#include "lammps/chain/handover.h"

#include "atom.h"
#include "atom_vec.h"
#include "lammps/chain/placement.h"
#include "lammps/chain/stored_values.h"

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

// A particle that stays on its site keeps its atom, and so its groups and what fixes store for it.
void replace_atoms(Chain &chain, const Mesh &mesh, const State &state) {
  LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  Inheritance inheritance(chain);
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
      i = add_atom(chain, atom.x[i][1], atom.x[i][2]);
      const auto sites = static_cast<double>(particle.site() - old.site());
      inheritance.pass_on(old.index(), sites / static_cast<double>(old.span()), i);
    }
    describe_atom(chain, i, particle, chain.first_site());
    atom.x[i][0] = state.x[k];
    atom.v[i][0] = state.v[k];
  }
  for (int i = old_count - 1; i >= 0; --i) {
    if (!kept[i]) atom.avec->copy(--atom.nlocal, i, 1);
  }
  atom.natoms = mesh.size();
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
  if (remeshed) recount_groups(*chain.lammps());
  for (ModelPart *part : chain.parts()) part->add_tally(engine.tally());
}

}  // namespace cac
