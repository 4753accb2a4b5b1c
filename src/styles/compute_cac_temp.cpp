// compute cac/temp
#include <algorithm>

#include "atom.h"
#include "core/profile.h"
#include "force.h"
#include "host/chain_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

class ComputeCACTemp : public ChainCompute {
 public:
  ComputeCACTemp(LAMMPS *host, int narg, char **arg) : ChainCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3, "compute ID GROUP cac/temp [zone all|window|left|right] [bins N]");
    while (args.more()) {
      if (args.accept("zone")) {
        zone_ = ZoneChoice(args);
      } else if (args.accept("bins")) {
        bins_ = args.integer("bins", 1, 1'000'000);
      } else {
        args.finish();
      }
    }
    scalar_flag = 1;
    extscalar = 0;
    offer_vector(6);
    extvector = 1;
    tempflag = 1;
    tempbias = 1;
  }

  double compute_scalar() override {
    invoked_scalar = now();
    const double squares = measure();
    return scalar = dof > 0 ? squares / (dof * force->boltz) : 0;
  }

  void compute_vector() override {
    invoked_vector = now();
    vector[0] = measure();
  }

  // The bias is the flow, and all the velocity of a particle outside the zone. It is that of the
  // last measurement.
  void remove_bias(int i, double *v) override { v[0] -= bias_[i]; }
  void restore_bias(int i, double *v) override { v[0] += bias_[i]; }

  void remove_bias_all() override {
    for (int i = 0; i < atom->nlocal; ++i) remove_bias(i, atom->v[i]);
  }

  void restore_bias_all() override {
    for (int i = 0; i < atom->nlocal; ++i) restore_bias(i, atom->v[i]);
  }

 private:
  // Sets the degrees of freedom and the bias, and returns twice the thermal kinetic energy.
  double measure() {
    std::vector<HeatSums> sums(bins_);
    on_chain([&](Chain &chain) {
      const Range zone = zone_.particles(chain.model().zones());
      const auto for_each_counted = [&](auto visit) {
        chain.for_each_own([&](const Particle &particle, int i) {
          if ((atom->mask[i] & groupbit) == 0) return;
          bias_[i] = atom->v[i][0];
          if (!zone.contains(particle.index())) return;
          visit(sums[bins_ == 1 ? 0 : (particle.index() - zone.begin) * bins_ / zone.size()], i);
        });
      };
      bias_.assign(atom->nlocal, 0);
      for_each_counted([&](HeatSums &bin, int i) { bin.add(atom->rmass[i], atom->v[i][0]); });
      chain.network().sum_each(sums);
      for_each_counted([&](const HeatSums &bin, int i) { bias_[i] = bin.flow(); });
    });
    double squares = 0;
    dof = 0;
    for (const HeatSums &bin : sums) {
      squares += bin.thermal_squares();
      dof += bin.freedom();
    }
    return squares * force->mvv2e;
  }

  ZoneChoice zone_;
  Index bins_ = 1;
  std::vector<double> bias_;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_temp(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACTemp>("compute", lmp, narg, arg);
}

}  // namespace cac
