// compute cac/profile
#include <algorithm>

#include "atom.h"
#include "core/profile.h"
#include "host/bond_block.h"
#include "host/chain_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

class ComputeCACProfile : public ChainCompute {
 public:
  ComputeCACProfile(LAMMPS *host, int narg, char **arg) : ChainCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3, "compute ID all cac/profile NBINS [zone all|window|left|right]");
    size_array_rows = static_cast<int>(args.integer("the number of bins", 1, 1'000'000));
    if (args.accept("zone")) zone_ = ZoneChoice(args);
    args.finish();
    require_group_all();
    array_flag = 1;
    extarray = 0;
    size_array_cols = std::tuple_size_v<Profile::Row>;
    array = table(size_array_rows, size_array_cols);
  }

  void compute_array() override {
    invoked_array = now();
    on_chain([&](Chain &chain) {
      const Plan &plan = chain.plan();
      const Mesh &mesh = chain.mesh();
      const Range zone = zone_.particles(plan.model().zones()), bonds = zone.within(mesh.bonds());
      if (bonds.empty()) throw InputError("its zone holds no bond. Choose another zone");
      const Particle last = mesh.at(bonds.end - 1);
      Profile profile(mesh.at(bonds.begin).position(), last.position() + last.bond_length(),
                      size_array_rows);
      BondBlock::for_each(chain, [&](BondBlock &block) {
        add(profile, block, plan, zone, chain.ownership().ring_length());
      });
      chain.network().sum_each(profile.sums());
      for (int bin = 0; bin < size_array_rows; ++bin) {
        const Profile::Row row = profile.row(bin, plan.model().units);
        std::copy(row.begin(), row.end(), array[bin]);
      }
    });
  }

 private:
  void add(Profile &profile, BondBlock &block, const Plan &plan, Range zone,
           double ring_length) const {
    const Mesh &mesh = *plan.model().mesh;
    const double *x = block.x(), *v = block.velocities(),
                 *tension = block.evaluate(kTension, plan.view());
    Particle particle = mesh.at(block.particles().begin);
    for (int k = 0; k < block.size(); ++k, particle.advance()) {
      if (!zone.contains(particle.index())) continue;
      const double from = particle.position();
      const double turn = block.particles().begin + k >= mesh.size() ? ring_length : 0;
      profile.add_particle(from, atom->rmass[block.locals()[k]], v[k]);
      if (block.bond_of(k) != k) continue;
      profile.add_bond({from,
                        from + particle.bond_length(),
                        {x[k] - turn, x[k + 1] - turn},
                        {v[k], v[k + 1]},
                        plan.model().stress(tension[k])});
    }
  }

  ZoneChoice zone_;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_profile(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACProfile>("compute", lmp, narg, arg);
}

}  // namespace cac
