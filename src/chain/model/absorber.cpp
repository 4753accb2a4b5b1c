#include "chain/model/absorber.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace cac {
namespace {

constexpr Index kMostSamples = 10'000;

Particle outermost_bond(const Mesh &mesh, Side side) {
  return mesh.at(side == kLeft ? 0 : mesh.size() - 2);
}

const BondLaw &law_of(const Model &model, const Particle &bond) {
  return model.field->law(model.field->law_between(bond.type(), bond.next().type()));
}

// Under heat, neighbours' velocities differ by more than each differs from the mean. In a wave that
// is long enough to be absorbed, they differ by far less.
bool is_thermal(const std::vector<Absorber::Sample> &samples, double flow) {
  double steps = 0, spread = 0;
  for (std::size_t k = 1; k < samples.size(); ++k) {
    steps += std::pow(samples[k].velocity - samples[k - 1].velocity, 2);
    spread += std::pow(samples[k].velocity - flow, 2);
  }
  return steps > spread;
}

}  // namespace

// The outer tenth of the chain, as far as it is of one material.
Range Absorber::sampled_bonds(const Mesh &mesh, Side side) {
  const Particle outermost = outermost_bond(mesh, side);
  const Index most = std::clamp<Index>(mesh.size() / 10, 1, kMostSamples);
  const Index inwards = side == kLeft ? 1 : -1;
  Index count = 1;
  while (count < most && mesh.at(outermost.index() + inwards * count).type() == outermost.type()) {
    ++count;
  }
  return Range{0, count}.shifted(side == kLeft ? 0 : mesh.size() - 1 - count);
}

// One warm particle says little of the state around it, so there the samples' mean stands in.
void Absorber::take_hold(const Model &model, Side side, const std::vector<Sample> &samples) {
  Sample sum;
  double sites = 0;
  Particle bond = model.mesh->at(sampled_bonds(*model.mesh, side).begin);
  for (const Sample &sample : samples) {
    const auto span = static_cast<double>(bond.span());
    sum.velocity += span * sample.velocity;
    sum.length += span * sample.length;
    sum.tension += span * sample.tension;
    sites += span;
    bond.advance();
  }
  const Sample mean{sum.velocity / sites, sum.length / sites, sum.tension / sites};
  const Sample &outermost = side == kLeft ? samples.front() : samples.back();
  const Sample &state = is_thermal(samples, mean.velocity) ? mean : outermost;
  flow_ = state.velocity;
  length_ = state.length;
  thermal_tension_ =
      state.tension - law_of(model, outermost_bond(*model.mesh, side)).tension(length_);
}

void Absorber::match(const Model &model, Side side) {
  const Particle bond = outermost_bond(*model.mesh, side);
  const BondLaw &law = law_of(model, bond);
  const double stiffness = law.stiffness(length_);
  if (!(stiffness > 0)) {
    throw InputError("the ", side == kLeft ? "left" : "right", " end cannot be absorbing: at the ",
                     "bond length ", length_, " the stiffness is ", stiffness,
                     ", so the chain carries no sound. Compress it first, or use another end");
  }
  tension_ = law.tension(length_) + thermal_tension_;
  impedance_ = std::sqrt(stiffness * bond.material().mass / model.units.mvv2e);
}

End Absorber::end(double timestep) const {
  End end;
  end.kind = EndKind::kAbsorbing;
  end.value = tension_;
  end.flow = flow_;
  end.drag = impedance_ * timestep / 2;
  return end;
}

}  // namespace cac
