#include "host/theory_compute.h"

#include <algorithm>

#include "atom.h"

namespace cac {

void TheoryCompute::read_keyword(Args &args) {
  if (args.accept("strain")) {
    problem_.given = ShockProblem::kStrain;
    problem_.value = args.number("strain", {-0.9, -1e-9, "a compression, from -0.9 to -1e-9"});
    ++strengths_;
  } else if (args.accept("velocity")) {
    problem_.given = ShockProblem::kVelocity;
    problem_.value = args.number("velocity", kPositive);
    ++strengths_;
  } else if (args.accept("temp")) {
    problem_.temperature = args.number("temp", kNotNegative);
    has_temperature_ = true;
  } else if (args.accept("type")) {
    type_ = static_cast<int>(args.integer("type", 1, std::max(atom->ntypes, 1))) - 1;
  } else {
    args.finish();
  }
}

void TheoryCompute::require_keywords(const Args &args) const {
  if (strengths_ != 1) args.fail("give either the strain or the velocity");
  if (!has_temperature_) args.fail("the keyword temp is missing");
}

void TheoryCompute::compute_vector() {
  invoked_vector = now();
  on_chain([&](Chain &chain) {
    const Model model = chain.model_with_forces();
    const Material &material = model.mesh->materials()[type_];
    if (material.spacing == 0) {
      throw InputError("no particle has the type ", type_ + 1, ". Choose another with 'type'");
    }
    if (model.field == solved_for_ && material == problem_.material) return;
    problem_.material = material;
    problem_.units = model.units;
    solved_for_.reset();
    solve(model.field->law(type_), problem_, *model.mesh);
    solved_for_ = model.field;
  });
}

void TheoryCompute::report(const ShockJump &jump) {
  const auto columns = {jump.speed,  jump.velocity, jump.temperature,
                        jump.stress, jump.strain,   jump.entropy};
  std::copy(columns.begin(), columns.end(), vector);
}

}  // namespace cac
