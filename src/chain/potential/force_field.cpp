#include "chain/potential/force_field.h"

#include <cmath>

#include "support/error.h"

namespace cac {
namespace {

bool follows(const Curve &curve, const BondLaw &law, int order, double tolerance) {
  constexpr int kSamples = 200;
  for (int j = -kSamples; j <= kSamples; ++j) {
    const double r = (static_cast<double>(j) / kSamples - curve.offset) / curve.scale;
    const double error = curve.at(curve.argument(r)) - law.derivative(order, r);
    if (!(std::abs(error) <= tolerance)) return false;
  }
  return true;
}

// Fits the widest interval on which the error stays below 1e-12 of the well's force scale. That
// scale, Π'' r0 / 50, is less than the largest tension of a Morse or Lennard-Jones bond.
void fit(CompiledLaw &compiled, const BondLaw &law) {
  const double r0 = law.rest_length();
  const double tolerance = 1e-12 * law.stiffness(r0) * r0 / 50;
  for (int attempt = 0; attempt < 100 && !compiled.fitted; ++attempt) {
    // Warm bonds stretch further than they shorten.
    const double width = 1.5 * r0 * std::pow(0.96, attempt);
    const double low = r0 - 0.4 * width, high = r0 + 0.6 * width;
    compiled.tension = Curve::fit([&](double r) { return law.tension(r); }, low, high);
    if (!follows(compiled.tension, law, 1, tolerance)) continue;
    compiled.energy = Curve::fit([&](double r) { return law.energy(r); }, low, high);
    compiled.fitted = follows(compiled.energy, law, 0, tolerance * r0);
  }
}

}  // namespace

ForceField::ForceField(int types, const LawsByTypes &laws) {
  for (int type = 0; type < types; ++type) {
    const auto own = laws.find({type, type});
    if (own == laws.end()) {
      throw InputError("type ", type + 1, " has no bond law. Give it one with pair_coeff");
    }
    add(own->second);
  }
  for (const auto &[pair, law] : laws) {
    for (const auto &order : {pair, std::pair(pair.second, pair.first)}) {
      if (law == laws_[order.first]) continue;
      overrides_[order] = static_cast<int>(laws_.size());
      add(law);
    }
  }
}

void ForceField::add(const BondLaw &law) {
  CompiledLaw compiled;
  compiled.kind = law.kind().index;
  compiled.parameters = parameters_.size();
  if (law.kind().smooth) fit(compiled, law);
  parameters_.insert(parameters_.end(), law.parameters().begin(), law.parameters().end());
  compiled_.push_back(compiled);
  laws_.push_back(law);
}

int ForceField::law_between(int left, int right) const {
  const auto found = overrides_.find({left, right});
  return found == overrides_.end() ? left : found->second;
}

}  // namespace cac
