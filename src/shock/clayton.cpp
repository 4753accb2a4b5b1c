#include "shock/clayton.h"

#include <cmath>

#include "support/error.h"
#include "support/roots.h"

namespace cac {
namespace {

// Energy per volume throughout. A hat marks a constant for the Eulerian strain D.
struct Constants {
  double c11;
  double c111_hat;
  double c1111_hat;
  double gamma;
};

Constants eulerian(const ElasticConstants &c, int order) {
  // The fourth-order relation follows from E = D/(1 - 2D); the paper misprints it.
  return {c.c11, order >= 3 ? c.c111 + 12 * c.c11 : 0,
          order >= 4 ? c.c1111 + 24 * c.c111 + 144 * c.c11 : 0, c.grueneisen};
}

ShockJump jump_at(const Constants &c, const ShockProblem &problem, double density, double strain) {
  const double d = (1 - 1 / ((1 + strain) * (1 + strain))) / 2;
  const double g = c.gamma, g11 = 5 * g, lead = c.c111_hat - 9 * c.c11;
  // The entropy's Taylor coefficients, each times the temperature ahead.
  const double b3 = lead / 12;
  const double b4 = (c.c1111_hat - 9 * c.c111_hat - 6 * c.c11 + g * lead) / 24;
  const double b5 = (-6 * c.c1111_hat - 6 * c.c111_hat - 9 * c.c11 +
                     g * (c.c1111_hat - 6 * c.c111_hat - 33 * c.c11) + g * g * lead) /
                    48;
  const double thermal = g * b3 + d * (g * b4 + g11 * b3 + d * (g * b5 + g11 * b4));
  const double conjugate = d * (c.c11 + d * (c.c111_hat / 2 + d * (c.c1111_hat / 6 - thermal)));
  const double stress = -std::pow(1 - 2 * d, 1.5) * conjugate;
  const double heat = d * d * d * (b3 + d * (b4 + d * b5));

  const Units &units = problem.units;
  ShockJump jump;
  jump.strain = strain;
  jump.velocity = std::sqrt(-stress * strain / (density / units.mv2d * units.mvv2e));
  jump.speed = -jump.velocity / strain;
  jump.temperature = problem.temperature * (1 - g * d - g11 * d * d / 2);
  jump.stress = stress * units.nktv2p;
  jump.entropy = problem.temperature > 0 ? heat / problem.temperature * units.nktv2p : 0;
  return jump;
}

}  // namespace

ShockJump clayton_shock(const ElasticConstants &constants, const ShockProblem &problem, int order) {
  const Constants series = eulerian(constants, order);
  const auto at = [&](double strain) {
    return jump_at(series, problem, constants.density, strain);
  };
  const auto shortfall = [&](double strain) { return problem.value - at(strain).velocity; };
  const auto strain = problem.given == ShockProblem::kStrain
                          ? problem.value
                          : rising_root(shortfall, -1e-3, 1e-3, -0.5, 0);
  const ShockJump jump = strain ? at(*strain) : ShockJump{};
  if (!(jump.speed > 0 && std::isfinite(jump.speed) && jump.temperature >= 0)) {
    throw InputError("the theory's series has no physical state at ", problem.value,
                     ". Choose a weaker shock or, on a chain, use compute cac/hugoniot");
  }
  return jump;
}

}  // namespace cac
