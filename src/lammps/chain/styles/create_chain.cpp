// create_chain
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "atom.h"
#include "atom_vec.h"
#include "chain/potential/potential_file.h"
#include "comm.h"
#include "domain.h"
#include "lammps/chain/chain_reader.h"
#include "lammps/chain/placement.h"
#include "lammps/chain/styles/chain_command.h"
#include "lammps/common/files.h"
#include "lammps/common/make_style.h"
#include "update.h"

namespace cac {
namespace {

constexpr Index kMostParticles = 2'000'000'000;  // IDs have 32 bits in most LAMMPS builds
constexpr Index kMostPerRank = 200'000'000;      // LAMMPS counts a rank's coordinates in an int
constexpr Index kMostGraded = 10'000'000;
constexpr double kBytesPerParticle = 250;

Material read_material(Args &args, LAMMPS *lmp) {
  if (args.accept("material")) {
    const std::string file = args.word("the potential file"), symbol = args.word("the element");
    const ChemicalElement element =
        find_element(read_potential(lmp, file), symbol, lmp->update->unit_style);
    return {element.spacing, element.mass};
  }
  args.choice("the material", {"spacing"});
  const double spacing = args.number("spacing", kPositive);
  args.choice("the word after the spacing", {"mass"});
  return {spacing, args.number("mass", kPositive)};
}

std::vector<Segment> read_part(Args &args, int type) {
  const auto span = [&](const char *what) { return args.integer(what, 1, Mesh::kMostSites); };
  const int part = args.choice("a part", {"atoms", "nodes", "graded"});
  const Index count =
      args.integer("the number of particles", 0, part == 2 ? kMostGraded : kMostParticles);
  if (part < 2) return {{count, part == 0 ? 1 : span("the span"), type}};
  const Site first = span("the first span"), last = span("the last span");
  return graded_segments(count, first, last, type);
}

Mesh read_parts(Args &args, LAMMPS *lmp) {
  std::vector<Material> materials;
  std::vector<Segment> segments;
  do {
    if (args.peek() == "material" || args.peek() == "spacing") {
      materials.push_back(read_material(args, lmp));
    } else if (materials.empty()) {
      args.fail(message("start with a material, not '", args.peek(), "'"));
    }
    for (const Segment &segment : read_part(args, static_cast<int>(materials.size()) - 1)) {
      append(segments, segment);
    }
  } while (args.more());
  return {segments, materials, lmp->domain->xperiodic != 0};
}

// Refuses a chain that the ranks cannot hold, before any of them tries.
void check_size(Chain &chain, Index size) {
  const int ranks = chain.network().size();
  const double memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  const double needed = kBytesPerParticle * static_cast<double>(size) / ranks *
                        chain.network().ranks_on_this_machine();
  const bool short_of_memory = chain.network().total(memory > 0 && needed > memory ? 1 : 0) > 0;
  if (size <= kMostParticles && size / ranks <= kMostPerRank && !short_of_memory) return;
  throw InputError(size, " particles are too many for ", ranks, " ranks: they need ",
                   std::ceil(kBytesPerParticle * static_cast<double>(size) / 1e9), " GB, and the ",
                   "limits are ", kMostParticles, " in all and ", kMostPerRank, " a rank. Let ",
                   "nodes or graded parts cover more of the specimen");
}

void create_box(LAMMPS *lmp, const Mesh &mesh) {
  LAMMPS_NS::Domain &domain = *lmp->domain;
  const double margin = mesh.first_material().spacing / 2;
  const double last_margin = mesh.at(mesh.size() - 1).material().spacing / 2;
  domain.boxlo[0] = -margin;
  domain.boxhi[0] = mesh.length() + (mesh.ring() ? -margin : last_margin);
  domain.boxhi[1] = domain.boxhi[2] = std::sqrt(mesh.first_material().cross_section()) / 2;
  domain.boxlo[1] = domain.boxlo[2] = -domain.boxhi[1];
  domain.box_exist = 1;

  LAMMPS_NS::Atom &atom = *lmp->atom;
  atom.ntypes = static_cast<int>(mesh.materials().size());
  atom.allocate_type_arrays();
  atom.deallocate_topology();
  atom.avec->grow(1);
  for (int type = 1; type <= atom.ntypes; ++type) {
    atom.set_mass(FLERR, type, mesh.materials()[type - 1].mass);
  }

  int *grid = lmp->comm->user_procgrid;
  if (grid[0] == 0 && grid[1] == 0 && grid[2] == 0) grid[1] = grid[2] = 1;
  domain.print_box("Created ");
  domain.set_initial_box();
  domain.set_global_box();
  lmp->comm->set_proc_grid();
  domain.set_local_box();
}

void create_particles(Chain &chain, const Mesh &mesh) {
  LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  const int rank = chain.network().rank(), ranks = chain.network().size();
  const Range mine{mesh.size() * rank / ranks, mesh.size() * (rank + 1) / ranks};
  atom.avec->grow(static_cast<int>(atom.avec->roundup(mine.size() + 1)));
  Particle particle = mesh.at(mine.begin);
  for (Index k = 0; k < mine.size(); ++k, particle.advance()) {
    const int i = add_atom(chain, 0, 0);
    describe_atom(chain, i, particle, 0);
    atom.x[i][0] = particle.position();
  }
  atom.data_fix_compute_variable(0, atom.nlocal);
  atom.natoms = mesh.size();
}

void create_chain(Chain &chain, Args &args) {
  LAMMPS *lmp = chain.lammps();
  if (lmp->domain->box_exist != 0) {
    throw InputError(
        "it makes the box, and there is one already. Remove create_box, or use 'clear'");
  }
  check_box_kind(lmp);
  const auto mesh = std::make_shared<const Mesh>(read_parts(args, lmp));
  check_size(chain, mesh->size());
  create_box(lmp, *mesh);
  create_particles(chain, *mesh);
  chain.adopt(mesh, 0);
  rehome_atoms(chain, true);
  note(lmp, message("Created a chain of ", mesh->size(), " particles on ",
                    mesh->at(mesh->size() - 1).site() + 1, " sites, with ", mesh->atoms().size(),
                    " atoms in a row"));
}

}  // namespace

LAMMPS_NS::Command *make_create_chain(LAMMPS *lmp) {
  return new ChainCommand(lmp, "create_chain",
                          "(material FILE ELEMENT | spacing R0 mass M) "
                          "(atoms N | nodes N SPAN | graded N FIRST LAST) ...",
                          create_chain);
}

}  // namespace cac
