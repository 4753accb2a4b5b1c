#include "chain/model/shock_state.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "chain/potential/equation_of_state.h"
#include "support/error.h"

namespace cac {
namespace {

// Draws a bond's departure from its mean length by inverting the cumulative distribution.
class LengthSampler {
 public:
  LengthSampler(const BondLaw &law, const Equilibrium &state)
      : first_(state.shortest - state.length), cell_((state.longest - state.shortest) / kCells) {
    for (int k = 0; k < kCells && cell_ > 0; ++k) {
      cumulative_[k + 1] = cumulative_[k] + state.weight(law, state.shortest + (k + 0.5) * cell_);
    }
  }

  double operator()(double uniform) const {
    if (cell_ == 0) return 0;
    const double level = uniform * cumulative_.back();
    const auto *above = std::upper_bound(cumulative_.begin(), cumulative_.end(), level);
    const auto cells = static_cast<double>(above - 1 - cumulative_.begin());
    return first_ + cell_ * (cells + (level - above[-1]) / (above[0] - above[-1]));
  }

 private:
  static constexpr int kCells = 2048;
  double first_;
  double cell_;
  std::array<double, kCells + 1> cumulative_{};
};

// The thermal part of a particle's velocity and of its bond's length.
struct Fluctuation {
  double velocity = 0;
  double length = 0;
};

class ThermalDraw {
 public:
  ThermalDraw(const Model &model, const ShockStart &start)
      : model_(model), start_(start), noise_{start.seed, NoiseStream::kInitialState, 0} {}

  Side side(Index i) const { return i < start_.first_ahead ? kLeft : kRight; }

  Fluctuation operator()(const Particle &particle) {
    const double kt = model_.units.boltz * start_.temperature[side(particle.index())];
    if (kt == 0) return {};
    const Philox random = noise_.draw(particle.index());
    const double normal = normal_pair(squared_radius(random.word[0]), random.word[1]).first;
    const double uniform = std::ldexp(random.word[2] + 0.5, -32);
    return {normal * std::sqrt(kt / (particle.mass() * model_.units.mvv2e)),
            static_cast<double>(particle.span()) * sampler(particle, kt)(uniform)};
  }

 private:
  // The n bonds of an element move as one, which is one bond at the temperature T/n.
  const LengthSampler &sampler(const Particle &particle, double kt) {
    const Side where = side(particle.index());
    const auto key = std::tuple(particle.type(), particle.span(), where);
    if (const auto known = samplers_.find(key); known != samplers_.end()) return known->second;
    const BondLaw &law = model_.field->law(particle.type());
    const double length = particle.material().spacing * (where == kLeft ? 1 + start_.strain : 1);
    const auto state = equilibrium(law, length, kt / static_cast<double>(particle.span()));
    if (!state) {
      throw InputError("the chain has no equilibrium at bond length ", length, " and temperature ",
                       start_.temperature[where],
                       ". Lower the temperature or the strain, and check that create_chain and "
                       "pair_coeff name the same element",
                       law.advice_on_crossing());
    }
    if (samplers_.size() > 1000) samplers_.clear();  // a graded mesh never asks twice
    return samplers_.emplace(key, LengthSampler(law, *state)).first->second;
  }

  const Model &model_;
  const ShockStart &start_;
  NoiseStream noise_;
  std::map<std::tuple<int, Site, Side>, LengthSampler> samplers_;
};

struct PartSums {
  double momentum = 0;
  double mass = 0;
  double stretch = 0;
  double length = 0;
};

}  // namespace

void draw_shock(const Model &model, const ShockStart &start,
                const std::function<void(Index, double, double)> &set) {
  const Mesh &mesh = *model.mesh;
  ThermalDraw draw(model, start);
  std::array<PartSums, 4> parts;
  const auto part = [&](Index i) -> PartSums & {
    return parts[2 * draw.side(i) + (mesh.atoms().contains(i) ? 1 : 0)];
  };
  Particle particle = mesh.at(0);
  for (Index i = 0; i < mesh.size(); ++i, particle.advance()) {
    const Fluctuation thermal = draw(particle);
    part(i).momentum += particle.mass() * thermal.velocity;
    part(i).mass += particle.mass();
    if (!mesh.bonds().contains(i)) continue;
    part(i).stretch += thermal.length;
    part(i).length += particle.bond_length();
  }

  const double meeting = mesh.at(start.first_ahead).position();
  double wander = 0;
  for (Index i = 0; i < mesh.size(); ++i, particle.advance()) {
    const Fluctuation thermal = draw(particle);
    const bool behind = draw.side(i) == kLeft;
    const double squeeze = behind ? start.strain * (particle.position() - meeting) : 0;
    set(i, particle.position() + (squeeze + wander),
        (behind ? start.velocity : 0) + (thermal.velocity - part(i).momentum / part(i).mass));
    if (!mesh.bonds().contains(i)) continue;
    wander += thermal.length - part(i).stretch * particle.bond_length() / part(i).length;
  }
}

}  // namespace cac
