// compute cac/clayton
#include <cmath>

#include "atom.h"
#include "lammps/common/make_style.h"
#include "lammps/common/matter_compute.h"
#include "lammps/common/shock_keywords.h"
#include "shock/clayton.h"

namespace cac {
namespace {

class ComputeCACClayton : public MatterCompute {
 public:
  ComputeCACClayton(LAMMPS *host, int narg, char **arg) : MatterCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3,
              "compute ID all cac/clayton (strain E | velocity V) temp T [order 2|3|4] "
              "[density RHO] [type N]");
    while (args.more()) {
      if (args.accept("order")) {
        order_ = static_cast<int>(args.integer("order", 2, 4));
      } else if (args.accept("density")) {
        density_ = args.number("density", kPositive);
      } else {
        keywords_.read(args, atom->ntypes);
      }
    }
    keywords_.check_complete(args);
    offer_vector(9);
  }

  void compute_vector() override {
    on_matter([&](Matter &matter) {
      ElasticConstants constants = matter.elastic_constants(keywords_.type());
      if (order_ == 4 && std::isnan(constants.c1111)) {
        throw InputError(
            "'order 4' needs a constant that a sample's noise hides. Use order 2 or 3");
      }
      if (density_ > 0) constants.density = density_;
      const Units units = units_of(lmp);
      write_columns(clayton_shock(constants, keywords_.problem(units), order_), vector);
      vector[6] = constants.c11 * units.nktv2p;
      vector[7] = constants.c111 * units.nktv2p;
      vector[8] = constants.grueneisen;
    });
  }

 private:
  ShockKeywords keywords_;
  int order_ = 3;
  double density_ = 0;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_clayton(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACClayton>("compute", lmp, narg, arg);
}

}  // namespace cac
