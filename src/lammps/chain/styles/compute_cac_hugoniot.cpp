// compute cac/hugoniot
#include "atom.h"
#include "chain/model/hugoniot.h"
#include "lammps/chain/styles/chain_compute.h"
#include "lammps/common/make_style.h"
#include "lammps/common/shock_keywords.h"

namespace cac {
namespace {

class ComputeCACHugoniot : public ChainCompute {
 public:
  ComputeCACHugoniot(LAMMPS *host, int narg, char **arg)
      : ChainCompute(host, narg, arg, "Use compute cac/states, or 'lammps-cac hugoniot'") {
    Args args(narg - 3, arg + 3,
              "compute ID all cac/hugoniot (strain E | velocity V) temp T [type N]");
    while (args.more()) keywords_.read(args, atom->ntypes);
    keywords_.check_complete(args);
    offer_vector(7);
  }

  void compute_vector() override {
    on_chain([&](Chain &chain) {
      const Model model = chain.model_with_forces();
      const Material &material = model.mesh->material_of(keywords_.type());
      if (model.field == solved_field_ && material == solved_material_) return;
      solved_field_.reset();
      const ExactShock shock =
          exact_shock(model.field->law(keywords_.type()), material, keywords_.problem(model.units),
                      model.mesh->first_material().cross_section());
      write_columns(shock.jump, vector);
      vector[6] = shock.stress_ahead;
      solved_field_ = model.field;
      solved_material_ = material;
    });
  }

 private:
  ShockKeywords keywords_;

  // Solving takes long, so the answer is kept while these stay the same.
  std::shared_ptr<const ForceField> solved_field_;
  Material solved_material_;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_hugoniot(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACHugoniot>("compute", lmp, narg, arg);
}

}  // namespace cac
