// compute cac/states
#include <algorithm>

#include "lammps/common/make_style.h"
#include "lammps/common/matter_compute.h"

namespace cac {
namespace {

class ComputeCACStates : public MatterCompute {
 public:
  ComputeCACStates(LAMMPS *host, int narg, char **arg) : MatterCompute(host, narg, arg) {
    Args(narg - 3, arg + 3, "compute ID all cac/states").finish();
    require_group_all();
    offer_vector(12);
  }

  void compute_vector() override {
    on_matter([&](Matter &matter) {
      const Interval window = matter.extent(Zone::kWindow);
      std::vector<Profile> parts{{{window.low, window.low + window.length() / 5}, 1},
                                 {{window.high - window.length() / 10, window.high}, 1}};
      matter.fill(parts, Zone::kWindow);
      double *out = vector;
      for (const Profile &part : parts) {
        const MeanState mean = part.mean(0, units_of(lmp));
        const auto columns = {mean.velocity,    mean.strain, mean.stress,
                              mean.temperature, mean.energy, mean.shear};
        out = std::copy(columns.begin(), columns.end(), out);
      }
    });
  }
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_states(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACStates>("compute", lmp, narg, arg);
}

}  // namespace cac
