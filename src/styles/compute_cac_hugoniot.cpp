// compute cac/hugoniot
#include "core/hugoniot.h"
#include "host/theory_compute.h"
#include "styles/styles.h"

namespace cac {
namespace {

class ComputeCACHugoniot : public TheoryCompute {
 public:
  ComputeCACHugoniot(LAMMPS *host, int narg, char **arg) : TheoryCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3,
              "compute ID all cac/hugoniot (strain E | velocity V) temp T [type N]");
    while (args.more()) read_keyword(args);
    require_keywords(args);
    offer_vector(7);
  }

 private:
  void solve(const BondLaw &law, const ShockProblem &problem, const Mesh &mesh) override {
    const ExactShock shock = exact_shock(law, problem, mesh.first_material().cross_section());
    report(shock.jump);
    vector[6] = shock.stress_ahead;
  }
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_hugoniot(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACHugoniot>("compute", lmp, narg, arg);
}

}  // namespace cac
