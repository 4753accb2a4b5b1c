#include "chain/potential/equation_of_state.h"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "support/roots.h"

namespace cac {
namespace {

// Integrals of the weight times 1, r - likeliest and Π.
struct Moments {
  double norm = 0;
  double stretch = 0;
  double energy = 0;
};

void add_panel(Moments &sums, const BondLaw &law, const Equilibrium &state, double from,
               double to) {
  using Rule = boost::math::quadrature::gauss<double, 10>;
  const double middle = (from + to) / 2, half = std::abs(to - from) / 2;
  for (std::size_t k = 0; k < Rule::abscissa().size(); ++k) {
    const double offset = half * Rule::abscissa()[k];
    for (const double r : {middle - offset, middle + offset}) {
      const double weight = half * Rule::weights()[k] * state.weight(law, r);
      sums.norm += weight;
      sums.stretch += weight * (r - state.likeliest);
      sums.energy += weight * law.energy(r);
    }
  }
}

// Integrates from the peak outwards, in growing panels, and returns where the weight has died out.
std::optional<double> add_flank(Moments &sums, const BondLaw &law, const Equilibrium &state,
                                double panel) {
  constexpr double kNegligible = 1e-13, kSmall = 1e-7;
  double r = state.likeliest, weight = 1;
  for (int count = 0; count < 200 && r < 50 * state.likeliest; ++count, panel *= 1.15) {
    const double next = std::max(r + panel, r / 2), next_weight = state.weight(law, next);
    // A table ends, or a barrier that bonds all but never cross is behind us.
    if (weight < kSmall && !(next_weight <= weight)) return r;
    if (!std::isfinite(next_weight)) break;
    add_panel(sums, law, state, r, next);
    r = next;
    weight = next_weight;
    if (weight < kNegligible) return r;
  }
  return std::nullopt;
}

std::optional<Equilibrium> peaked_at(const BondLaw &law, double likeliest, double kt) {
  const double stiffness = law.stiffness(likeliest);
  if (!(stiffness > 0)) return std::nullopt;
  Equilibrium state;
  state.kt = kt;
  state.likeliest = likeliest;
  state.pressure = -law.tension(likeliest);
  const double panel = std::min(std::sqrt(kt / stiffness), 0.05 * likeliest);
  Moments sums;
  const auto shortest = add_flank(sums, law, state, -panel);
  const auto longest = add_flank(sums, law, state, panel);
  if (!shortest || !longest || !(sums.norm > 0)) return std::nullopt;
  state.shortest = *shortest;
  state.longest = *longest;
  const double stretch = sums.stretch / sums.norm, potential = sums.energy / sums.norm;
  state.length = likeliest + stretch;
  state.energy = potential + kt / 2;
  state.entropy = std::log(sums.norm * std::sqrt(kt)) +
                  (potential - law.energy(likeliest) + state.pressure * stretch) / kt;
  return state;
}

}  // namespace

double Equilibrium::weight(const BondLaw &law, double r) const {
  return std::exp(-(law.energy(r) - law.energy(likeliest) + pressure * (r - likeliest)) / kt);
}

std::optional<Equilibrium> equilibrium(const BondLaw &law, double length, double kt) {
  // Colder than this, rounding in the energy would swamp the thermal part.
  if (kt <= 1e-13 * std::abs(law.energy(length))) {
    if (!std::isfinite(law.energy(length))) return std::nullopt;
    return Equilibrium{0,     -law.tension(length), length, law.energy(length), 0, length, length,
                       length};
  }
  const auto excess = [&](double likeliest) {
    const auto state = peaked_at(law, likeliest, kt);
    return state ? state->length - length : length;  // a broken chain counts as too long
  };
  const auto likeliest = rising_root(excess, length, 0.005 * length, 0, 2 * length);
  const auto state = likeliest ? peaked_at(law, *likeliest, kt) : std::nullopt;
  if (state && std::abs(state->length - length) < 1e-7 * length) return state;
  return std::nullopt;
}

}  // namespace cac
