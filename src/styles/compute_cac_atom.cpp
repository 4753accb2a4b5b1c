// compute cac/atom
#include <algorithm>

#include "atom.h"
#include "host/bond_block.h"
#include "host/chain_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

enum Field { kReference, kDisplacement, kStrain, kStress, kZone, kFields };

class ComputeCACAtom : public ChainCompute {
 public:
  ComputeCACAtom(LAMMPS *host, int narg, char **arg) : ChainCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3, "compute ID GROUP cac/atom FIELD...");
    do {
      fields_.push_back(args.choice("a field", {"x0", "disp", "strain", "stress", "zone"}));
    } while (args.more());
    peratom_flag = 1;
    size_peratom_cols = fields_.size() == 1 ? 0 : static_cast<int>(fields_.size());
  }

  void compute_peratom() override {
    invoked_peratom = now();
    on_chain([&](Chain &chain) {
      array_atom = table(atom->nmax, fields_.size());
      vector_atom = array_atom[0];
      const bool stress = std::count(fields_.begin(), fields_.end(), kStress) > 0;
      const Plan *plan = stress ? &chain.plan() : nullptr;
      const Model model = chain.model();
      BondBlock::for_each(chain, [&](BondBlock &block) {
        fill(block, model, stress ? block.evaluate(kTension, plan->view()) : nullptr,
             chain.ownership().ring_length());
      });
    });
  }

 private:
  void fill(const BondBlock &block, const Model &model, const double *tension, double ring_length) {
    const Mesh &mesh = *model.mesh;
    const Zones zones = model.zones();
    const double *x = block.x();
    Particle particle = mesh.at(block.particles().begin);
    for (int k = 0; k < block.size(); ++k, particle.advance()) {
      const int i = block.locals()[k], bond = block.bond_of(k);
      if ((atom->mask[i] & groupbit) == 0) continue;
      const double length = (bond == k ? particle : mesh.at(particle.index() - 1)).bond_length();
      // On a ring LAMMPS's image flag says how far the particle has gone around.
      const auto turns = static_cast<double>((atom->image[i] & IMGMASK) - IMGMAX);
      const std::array<double, kFields> values{
          particle.position(), atom->x[i][0] + turns * ring_length - particle.position(),
          (x[bond + 1] - x[bond]) / length - 1,
          tension != nullptr ? model.stress(tension[bond]) : 0,
          static_cast<double>(zones.of(particle.index()))};
      std::transform(fields_.begin(), fields_.end(), array_atom[i],
                     [&](int field) { return values[field]; });
    }
  }

  std::vector<int> fields_;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_atom(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACAtom>("compute", lmp, narg, arg);
}

}  // namespace cac
