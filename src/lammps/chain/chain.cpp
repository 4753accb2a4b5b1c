#include "lammps/chain/chain.h"

#include <utility>

#include "atom.h"
#include "atom_vec.h"
#include "chain/engine/cpu.h"
#include "fix.h"
#include "force.h"
#include "lammps/chain/chain_reader.h"
#include "modify.h"
#include "pair.h"
#include "support/error.h"
#include "update.h"

namespace cac {

Chain::Chain(LAMMPS_NS::LAMMPS *lmp) : lmp_(lmp), network_(lmp->world), ownership_(lmp, network_) {}

Chain &Chain::of(LAMMPS_NS::LAMMPS *lmp, const char *instead) {
  if (auto *chain = dynamic_cast<Chain *>(lmp->atom->avec)) return *chain;
  if (Matter::find(lmp) != nullptr) throw InputError("it is for chains, not specimens. ", instead);
  throw InputError("the atom style is '", lmp->atom->atom_style,
                   "'. Put 'atom_style cac' before the chain is made");
}

Chain &Chain::current() {
  if (lmp_->update->whichflag == 0 || !mesh_) {
    read_atoms();
  } else if (!ownership_known_) {
    ownership_.find(mesh_->size());
    ownership_known_ = true;
  }
  if (!std::exchange(images_known_, true)) ownership_.reconcile_images();
  return *this;
}

void Chain::read_atoms() {
  check_box(lmp_);
  ownership_known_ = false;
  ownership_.find(lmp_->atom->natoms);
  ownership_known_ = true;
  ownership_.reconcile_images();
  images_known_ = true;
  auto [mesh, first_site] = read_mesh(*this);
  first_site_ = first_site;
  // After a `mass` command the particles still have the masses of the mesh before it.
  const bool same_sites =
      mesh_ && mesh_->segments() == mesh.segments() && mesh_->ring() == mesh.ring();
  check_masses(*this, same_sites ? *mesh_ : mesh);
  if (!mesh_ || !(*mesh_ == mesh)) mesh_ = std::make_shared<Mesh>(std::move(mesh));
  for_each_own([&](const Particle &particle, int i) { lmp_->atom->rmass[i] = particle.mass(); });
  keep_to_axis(*this);
}

void Chain::adopt(std::shared_ptr<const Mesh> mesh, Site first_site) {
  mesh_ = std::move(mesh);
  first_site_ = first_site;
  ownership_known_ = false;
}

std::vector<ModelPart *> Chain::parts() const {
  std::vector<ModelPart *> parts;
  if (auto *pair = dynamic_cast<ModelPart *>(lmp_->force->pair)) parts.push_back(pair);
  for (int k = 0; k < lmp_->modify->nfix; ++k) {
    if (auto *fix = dynamic_cast<ModelPart *>(lmp_->modify->fix[k])) parts.push_back(fix);
  }
  return parts;
}

Model Chain::model() const {
  Model model;
  model.mesh = mesh_;
  model.units = units_of(lmp_);
  model.timestep = lmp_->update->dt;
  for (ModelPart *part : parts()) part->add_to_model(model);
  model.set_mesh(mesh_);
  return model;
}

Model Chain::model_with_forces() const {
  Model complete = model();
  if (complete.field) return complete;
  throw InputError("the chain has no bond law. Put a cac pair style, such as 'pair_style ",
                   "cac/morse', and its pair_coeff for every type before this");
}

const Plan &Chain::plan() {
  Model now = model_with_forces();
  if (!plan_ || !plan_->model().plans_like(now)) plan_.emplace(std::move(now));
  return *plan_;
}

VelocityBins Chain::bin_velocities() {
  VelocityBins bins(mesh_->atoms());
  for (const Index turn : {Index{0}, mesh_->size()}) {
    const Range mine = bins.atoms().shifted(turn).within(own());
    std::vector<double> v(mine.size());
    ownership_.read(Exchange::kVelocity, mine, v.data());
    bins.add(mine.shifted(-turn), v.data());
  }
  network_.sum_each(bins.sums());
  return bins;
}

Engine &Chain::cpu_engine() {
  if (!engine_) {
    executor_ = cpu::make_executor();
    engine_.emplace(*executor_, network_);
  }
  return *engine_;
}

}  // namespace cac
