#include "lammps/chain/chain_reader.h"

#include <algorithm>
#include <cmath>

#include "atom.h"
#include "domain.h"
#include "lammps/common/guard.h"

namespace cac {
namespace {

// Particles in a row that are alike, in the doubles that carry them between ranks.
struct Report {
  double index;
  double site;
  double span;
  double type;
  double spacing;
  double count;

  bool goes_on_with(const Report &next) const {
    return next.index == index + count && next.site == site + count * span && next.span == span &&
           next.type == type && next.spacing == spacing;
  }
};

std::vector<Report> gather_reports(Chain &chain) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  const SiteArrays &arrays = chain.arrays();
  std::vector<Report> mine;
  for (Index particle = chain.own().begin; particle < chain.own().end; ++particle) {
    const int i = chain.ownership().local(particle);
    const Report one{static_cast<double>(atom.tag[i] - 1),
                     static_cast<double>(arrays.site[i]),
                     static_cast<double>(arrays.span[i]),
                     static_cast<double>(atom.type[i] - 1),
                     arrays.spacing[i],
                     1};
    if (!mine.empty() && mine.back().goes_on_with(one)) {
      ++mine.back().count;
    } else {
      mine.push_back(one);
    }
  }
  std::vector<Report> all = chain.network().join(mine);
  std::sort(all.begin(), all.end(), [](const auto &a, const auto &b) { return a.index < b.index; });
  return all;
}

void check_report(const Report &report, const Report &expected) {
  const auto id = static_cast<Index>(report.index) + 1;
  if (report.index != expected.index) {
    throw InputError("ID ", id, " is used twice or follows a gap. Number the particles from 1");
  }
  if (!(report.span >= 1 && report.span <= static_cast<double>(Mesh::kMostSites) &&
        report.spacing > 0)) {
    throw InputError("particle ", id, " has span ", report.span, " and spacing ", report.spacing,
                     "; both must be above 0, also for the last particle, and the span at most "
                     "2^36. Make particles with create_chain or read_data, not create_atoms");
  }
  if (report.site < 0 || report.site > static_cast<double>(kLargestSite)) {
    throw InputError("particle ", id, " has the site ", report.site, ". Use sites from 0 to 2^52");
  }
  if (report.site != expected.site) {
    throw InputError("particle ", id, " is on site ", static_cast<Site>(report.site),
                     ", but the site and span of the one before put it on ",
                     static_cast<Site>(expected.site), ". Correct the data file; do not delete, ",
                     "replicate or renumber the particles of a chain");
  }
}

}  // namespace

void check_box_kind(LAMMPS_NS::LAMMPS *lmp) {
  const LAMMPS_NS::Domain &domain = *lmp->domain;
  if (domain.triclinic != 0 || domain.dimension != 3) {
    throw InputError("a chain lies along x in an orthogonal box of dimension 3. ",
                     "Remove the tilt or the dimension command");
  }
  if (domain.yperiodic == 0 || domain.zperiodic == 0) {
    throw InputError("y and z must be periodic, since they set the chain's cross-section. ",
                     "Use 'boundary m p p', or 'boundary p p p' for a ring");
  }
  if (lmp->atom->tag_enable == 0) {
    throw InputError("IDs give the chain its order. Remove 'atom_modify id no'");
  }
}

void check_box(LAMMPS_NS::LAMMPS *lmp) {
  if (lmp->domain->box_exist == 0 || lmp->atom->natoms < 2) {
    throw InputError(
        "there is no chain yet. Put create_chain, read_data or read_restart before this");
  }
  check_box_kind(lmp);
}

std::pair<Mesh, Site> read_mesh(Chain &chain) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  const std::vector<Report> reports = gather_reports(chain);
  std::vector<Material> materials(atom.ntypes);
  std::vector<Segment> segments;
  Report expected{0, reports.front().site, 0, 0, 0, 0};
  for (const Report &report : reports) {
    check_report(report, expected);
    const auto type = static_cast<int>(report.type);
    if (atom.mass_setflag[type + 1] == 0) {
      throw InputError("type ", type + 1,
                       " has no mass. Give that of one lattice site with 'mass'");
    }
    if (materials[type].spacing != 0 && materials[type].spacing != report.spacing) {
      throw InputError("type ", type + 1, " has the spacings ", materials[type].spacing, " and ",
                       report.spacing, ". Give each material a type of its own");
    }
    materials[type] = {report.spacing, atom.mass[type + 1]};
    segments.push_back({static_cast<Index>(report.count), static_cast<Site>(report.span), type});
    expected.index += report.count;
    expected.site += report.count * report.span;
  }
  return {Mesh(segments, materials, chain.lammps()->domain->xperiodic != 0),
          static_cast<Site>(reports.front().site)};
}

void check_masses(Chain &chain, const Mesh &mesh) {
  const double *rmass = chain.lammps()->atom->rmass;
  std::vector<double> wrong;
  Particle particle = mesh.at(chain.own().begin);
  for (Index k = chain.own().begin; k < chain.own().end && wrong.empty(); ++k, particle.advance()) {
    const double mass = rmass[chain.ownership().local(k)];
    if (std::abs(mass - particle.mass()) <= 1e-5 * particle.mass()) continue;
    wrong = {static_cast<double>(particle.index() + 1), mass, particle.mass()};
  }
  wrong = chain.network().join(wrong);
  if (wrong.empty()) return;
  throw InputError("particle ", wrong[0], " has the mass ", wrong[1], ", but its lumped mass is ",
                   wrong[2], ". Correct the data file, or its boundary; do not delete particles, ",
                   "or change their masses or types with 'set'");
}

void keep_to_axis(Chain &chain) {
  const LAMMPS_NS::Atom &atom = *chain.lammps()->atom;
  std::array<double, 2> axis{}, faults{};
  if (chain.own().contains(0) || chain.own().contains(chain.mesh().size())) {
    const double *first =
        atom.x[chain.ownership().local(chain.own().begin > 0 ? chain.mesh().size() : 0)];
    axis = {first[1], first[2]};
  }
  chain.network().sum_each(axis);
  for (int i = 0; i < atom.nlocal; ++i) {
    if (atom.x[i][1] != axis[0] || atom.x[i][2] != axis[1]) ++faults[0];
    if (atom.v[i][1] != 0 || atom.v[i][2] != 0) ++faults[1];
    atom.v[i][1] = atom.v[i][2] = 0;
  }
  chain.network().sum_each(faults);
  if (faults[0] > 0) {
    throw InputError(faults[0], " particles lie off the chain's axis. Give all the same y and z");
  }
  if (faults[1] > 0) {
    warn(chain.lammps(), message("atom_style cac: a chain moves along x alone, so the velocities ",
                                 "across it of ", faults[1], " particles were set to zero"));
  }
}

}  // namespace cac
