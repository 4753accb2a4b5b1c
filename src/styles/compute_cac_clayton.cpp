// compute cac/clayton
#include "core/clayton.h"
#include "host/theory_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

class ComputeCACClayton : public TheoryCompute {
 public:
  ComputeCACClayton(LAMMPS *host, int narg, char **arg) : TheoryCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3,
              "compute ID all cac/clayton (strain E | velocity V) temp T [order 2|3|4] "
              "[density RHO] [type N]");
    while (args.more()) {
      if (args.accept("order")) {
        order_ = static_cast<int>(args.integer("order", 2, 4));
      } else if (args.accept("density")) {
        density_ = args.number("density", kPositive);
      } else {
        read_keyword(args);
      }
    }
    require_keywords(args);
    offer_vector(9);
  }

 private:
  void solve(const BondLaw &law, const ShockProblem &problem, const Mesh & /*mesh*/) override {
    const Material &material = problem.material;
    double density = density_ > 0 ? density_ : law.density();
    if (density == 0) {
      density = problem.units.mv2d * material.mass / (material.spacing * material.cross_section());
    }
    const ClaytonShock shock = clayton_shock(law, problem, order_, density);
    report(shock.jump);
    vector[6] = shock.c11;
    vector[7] = shock.c111;
    vector[8] = shock.grueneisen;
  }

  int order_ = 3;
  double density_ = 0;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_clayton(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACClayton>("compute", lmp, narg, arg);
}

}  // namespace cac
