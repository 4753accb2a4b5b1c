// compute cac/points
#include <algorithm>

#include "atom.h"
#include "domain.h"
#include "lammps/chain/bond_block.h"
#include "lammps/chain/styles/chain_compute.h"
#include "lammps/common/make_style.h"

namespace cac {
namespace {

constexpr double kMostPoints = 5e7;

class ComputeCACPoints : public ChainCompute {
 public:
  ComputeCACPoints(LAMMPS *host, int narg, char **arg)
      : ChainCompute(host, narg, arg, "Use compute cac/profile or dump cac/elements") {
    Args(narg - 3, arg + 3, "compute ID GROUP cac/points").finish();
    local_flag = 1;
    size_local_rows = 0;
    size_local_cols = 5;
  }

  void compute_local() override {
    on_chain([&](Chain &chain) {
      size_local_rows = count_points(chain);
      double **row = array_local = table(size_local_rows, size_local_cols);
      BondBlock::for_each(chain, [&](BondBlock &block) {
        const double *x = block.x(), *v = block.velocities();
        Particle node = chain.mesh().at(block.particles().begin);
        for (int k = 0; k < block.size(); ++k, node.advance()) {
          for (Site j = 1; j <= hidden_after(chain, node, block.locals()[k]); ++j) {
            const double along = static_cast<double>(j) / static_cast<double>(node.span());
            std::array<double, 3> point{between(x[k], x[k + 1], along), 0, 0};
            domain->remap(point.data());
            const auto columns = {static_cast<double>(chain.first_site() + node.site() + j),
                                  point[0], between(v[k], v[k + 1], along),
                                  node.position() + along * node.bond_length(), node.type() + 1.0};
            std::copy(columns.begin(), columns.end(), *row++);
          }
        }
      });
    });
  }

 private:
  Site hidden_after(const Chain &chain, const Particle &node, int local) const {
    const bool listed =
        (atom->mask[local] & groupbit) != 0 && chain.mesh().bonds().contains(node.index());
    return listed ? node.span() - 1 : 0;
  }

  int count_points(Chain &chain) const {
    double count = 0;
    chain.for_each_own([&](const Particle &node, int i) {
      count += static_cast<double>(hidden_after(chain, node, i));
    });
    const double total = chain.network().total(count);
    if (total <= kMostPoints) return static_cast<int>(count);
    throw InputError("the group's elements hold ", total, " lattice points, over the limit of ",
                     kMostPoints, ". Give the compute a smaller group");
  }
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_points(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACPoints>("compute", lmp, narg, arg);
}

}  // namespace cac
