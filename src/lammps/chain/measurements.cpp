// What the shared computes measure on a chain.
#include "atom.h"
#include "chain/model/elastic_constants.h"
#include "lammps/chain/bond_block.h"
#include "lammps/chain/chain.h"
#include "support/error.h"

namespace cac {
namespace {

Range particles_in(Zone zone, const Zones &zones) {
  if (zone == Zone::kWindow) return zones.window;
  return {zone == Zone::kRight ? zones.window.end : 0,
          zone == Zone::kLeft ? zones.window.begin : zones.size};
}

// The bond on the right of a particle. `x` and `v` point at that particle's values.
Cell cell_of(const Particle &particle, const double *x, const double *v, const Model &model,
             double tension, double energy) {
  const Material &material = particle.material();
  Cell cell;
  cell.reference = {particle.position(), particle.position() + particle.bond_length()};
  for (const Side side : {kLeft, kRight}) {
    cell.x[side] = x[side];
    cell.v[side] = v[side];
  }
  cell.strain = (x[kRight] - x[kLeft]) / particle.bond_length() - 1;
  cell.stress = model.stress(tension);
  cell.shear = cell.stress / 2;  // a chain bears no stress across it
  cell.reference_density = model.units.mv2d * material.mass /
                           (material.spacing * model.mesh->first_material().cross_section());
  cell.energy = energy / (material.mass * static_cast<double>(particle.span()));
  return cell;
}

}  // namespace

Interval Chain::extent(Zone zone) {
  const Range bonds = particles_in(zone, current().model().zones()).within(mesh_->bonds());
  if (bonds.empty()) throw InputError("its zone holds no bond. Choose another zone");
  const Particle last = mesh_->at(bonds.end - 1);
  return {mesh_->at(bonds.begin).position(), last.position() + last.bond_length()};
}

double Chain::passed() {
  return static_cast<double>(current().first_site_) * mesh_->first_material().spacing;
}

// Far less than a bond, since the fields are known at every point.
double Chain::gauge_length() { return 1e-3 * current().mesh().first_material().spacing; }

std::optional<Front> Chain::find_front(std::optional<Wave> wave) {
  const VelocityBins bins = current().bin_velocities();
  std::optional<Front> front = fit_front(bins, *mesh_, wave);
  if (front) front->centre += passed();
  return front;
}

void Chain::fill(std::vector<Profile> &profiles, Zone zone) {
  const Plan &now = current().plan();
  const Range chosen = particles_in(zone, now.model().zones());
  BondBlock::for_each(*this, [&](BondBlock &block) {
    const double *x = block.x(), *v = block.velocities();
    const double *tension = block.evaluate(kTension, now.view()),
                 *energy = block.evaluate(kEnergy, now.view());
    Particle particle = mesh_->at(block.particles().begin);
    for (int k = 0; k < block.size(); ++k, particle.advance()) {
      if (!chosen.contains(particle.index())) continue;
      Cell cell = cell_of(particle, x + k, v + k, now.model(), tension[k], energy[k]);
      if (block.particles().begin + k >= mesh_->size()) {
        for (double &face : cell.x) face -= ownership_.ring_length();
      }
      for (Profile &profile : profiles) {
        profile.add_particle(particle.position(), lmp_->atom->rmass[block.locals()[k]], v[k]);
        if (block.bond_of(k) == k) profile.add(cell);
      }
    }
  });
  for (Profile &profile : profiles) network_.sum_each(profile.sums());
}

std::vector<AtomFields> Chain::atom_fields(bool with_stress) {
  const Model now = current().model();
  const Plan *forces = with_stress ? &plan() : nullptr;
  const Zones zones = now.zones();
  const LAMMPS_NS::Atom &atom = *lmp_->atom;
  std::vector<AtomFields> fields(atom.nlocal);
  BondBlock::for_each(*this, [&](BondBlock &block) {
    const double *x = block.x(),
                 *tension = with_stress ? block.evaluate(kTension, forces->view()) : nullptr;
    Particle particle = mesh_->at(block.particles().begin);
    for (int k = 0; k < block.size(); ++k, particle.advance()) {
      const int i = block.locals()[k], bond = block.bond_of(k);
      const double length = (bond == k ? particle : mesh_->at(particle.index() - 1)).bond_length();
      const int turns = ownership_.turns(block.particles().begin + k);
      fields[i].reference = particle.position();
      fields[i].displacement =
          atom.x[i][0] + turns * ownership_.ring_length() - particle.position();
      fields[i].strain = (x[bond + 1] - x[bond]) / length - 1;
      fields[i].stress = with_stress ? now.stress(tension[bond]) : 0;
      fields[i].serial = static_cast<double>(first_site_ + particle.site());
      fields[i].zone = zones.of(particle.index());
    }
  });
  return fields;
}

std::vector<int> Chain::atom_bins(Zone zone, int bins) {
  const Range chosen = particles_in(zone, current().model().zones());
  std::vector<int> result(lmp_->atom->nlocal, -1);
  for_each_own([&](const Particle &particle, int i) {
    if (!chosen.contains(particle.index())) return;
    result[i] = static_cast<int>((particle.index() - chosen.begin) * bins / chosen.size());
  });
  return result;
}

ElasticConstants Chain::elastic_constants(int type) {
  const Model now = current().model_with_forces();
  return elastic_constants_of(now.field->law(type), mesh_->material_of(type), now.units);
}

}  // namespace cac
