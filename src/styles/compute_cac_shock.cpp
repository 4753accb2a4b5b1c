// compute cac/shock
#include <algorithm>

#include "host/chain_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

class ComputeCACShock : public ChainCompute {
 public:
  ComputeCACShock(LAMMPS *host, int narg, char **arg) : ChainCompute(host, narg, arg) {
    Args(narg - 3, arg + 3, "compute ID all cac/shock").finish();
    require_group_all();
    offer_vector(6);
  }

  void compute_vector() override {
    invoked_vector = now();
    on_chain([&](Chain &chain) {
      std::fill_n(vector, size_vector, 0);
      const auto front = fit_front(chain.bin_velocities(), chain.mesh());
      if (!front) return;
      const double passed =
          static_cast<double>(chain.first_site()) * chain.mesh().first_material().spacing;
      const auto columns = {passed + front->centre, front->width,  front->behind,
                            front->ahead,           front->offset, 1.0};
      std::copy(columns.begin(), columns.end(), vector);
    });
  }
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_shock(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACShock>("compute", lmp, narg, arg);
}

}  // namespace cac
