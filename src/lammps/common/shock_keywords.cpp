#include "lammps/common/shock_keywords.h"

#include <algorithm>

namespace cac {

void ShockKeywords::read(Args &args, int types) {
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
    type_ = static_cast<int>(args.integer("type", 1, std::max(types, 1))) - 1;
  } else {
    args.finish();
  }
}

void ShockKeywords::check_complete(const Args &args) const {
  if (strengths_ != 1) args.fail("give either the strain or the velocity");
  if (!has_temperature_) args.fail("the keyword temp is missing");
}

ShockProblem ShockKeywords::problem(const Units &units) const {
  ShockProblem problem = problem_;
  problem.units = units;
  return problem;
}

void write_columns(const ShockJump &jump, double *vector) {
  const auto columns = {jump.speed,  jump.velocity, jump.temperature,
                        jump.stress, jump.strain,   jump.entropy};
  std::copy(columns.begin(), columns.end(), vector);
}

}  // namespace cac
