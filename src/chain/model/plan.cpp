#include "chain/model/plan.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/error.h"

namespace cac {
namespace {

using Row = std::array<double, kColumns>;

// Shorter rows of like particles are not worth a loop of their own.
constexpr Index kShortestUniform = 64;

// The radians that the shortest wave may turn through between two actions of the thermostat.
constexpr double kLongestDampingPhase = 0.5;

class Planner {
 public:
  explicit Planner(const Model &model)
      : model_(model),
        mesh_(*model.mesh),
        zones_(model.zones()),
        damping_(model.damping.value_or(Damping{})),
        rates_(mesh_.materials().size()) {
    if (!model.damping) return;
    for (const Segment &segment : mesh_.segments()) {
      if (rates_[segment.type] != 0) continue;
      rates_[segment.type] = full_rate(segment.type);
      check_interval(segment.type);
    }
  }

  // The strip that starts at this particle: a uniform one, or the particle alone.
  Strip strip(const Particle &particle) const {
    const Index i = particle.index(), alike = count_alike(particle);
    Strip strip;
    strip.uniform = alike >= kShortestUniform;
    strip.range = {i, i + (strip.uniform ? alike : 1)};
    strip.damped = model_.damping && !zones_.window.contains(i);
    strip.side = zones_.side(i);
    strip.law = law(particle);
    if (model_.thermal && !zones_.atoms.contains(i)) {
      strip.thermal = ThermalStress::index(particle.type(), strip.side);
    }
    return strip;
  }

  Row row(const Particle &particle) const {
    Row row{};
    row[kInverseSpan] = 1 / static_cast<double>(particle.span());
    row[kMass] = particle.mass();
    row[kKick] = 0.5 * model_.timestep * model_.units.ftm2v / row[kMass];  // as in fix nve
    const Index i = particle.index();
    const double rate = rates_[particle.type()], ramp = zones_.ramp(i);
    if (rate * ramp == 0 || driven(i)) return row;
    if (!damping_.local) {
      set_friction(row, rate * ramp * interval(), row[kMass]);
    } else if (takes_local_damping(i)) {
      // Friction ζ m/(4n) damps a wave at the rate ζ sin²(k r0/2), in atoms and elements alike.
      // Even and odd bonds take turns, so each acts for two intervals at once.
      const double neighbour = particle.next().mass();
      row[kShare] = neighbour / (row[kMass] + neighbour);
      const double reduced_mass = row[kMass] * row[kShare];
      // A linear ramp would reflect the slow waves near the cutoff frequency at its kink.
      const double smooth_ramp = ramp * ramp * (3 - 2 * ramp);
      const double friction = rate * smooth_ramp * particle.material().mass * row[kInverseSpan] / 4;
      set_friction(row, friction / reduced_mass * 2 * interval(), reduced_mass);
    }
    return row;
  }

 private:
  double interval() const { return damping_.every * model_.timestep; }

  static void set_friction(Row &row, double decay, double mass) {
    row[kLoss] = -std::expm1(-decay);
    row[kSpread] = std::sqrt(row[kLoss] * (2 - row[kLoss]) / mass);
  }

  double full_rate(int type) const {
    if (damping_.rate) return *damping_.rate;
    if (model_.cutoff_frequency(type) > 0) return model_.cutoff_frequency(type) / 2;
    throw InputError("type ", type + 1, " has no stiffness at its spacing, hence no default ",
                     "damping rate. Give fix cac/langevin one with 'zeta'");
  }

  // Friction that came every half period of a wave could miss that wave altogether.
  void check_interval(int type) const {
    const double per_step = model_.cutoff_frequency(type) * model_.timestep;
    if (damping_.every == 1 || damping_.every * per_step <= kLongestDampingPhase) return;
    throw InputError("'every ", damping_.every, "' in fix cac/langevin is too seldom for the ",
                     "shortest waves of type ", type + 1, " at the timestep ", model_.timestep,
                     ". Use 'every ", std::max(std::floor(kLongestDampingPhase / per_step), 1.0),
                     "' or less");
  }

  bool driven(Index i) const {
    return (i == 0 && model_.drive.ends[kLeft].kind == EndKind::kVelocity) ||
           (i == mesh_.size() - 1 && model_.drive.ends[kRight].kind == EndKind::kVelocity);
  }

  // The bond that closes a ring of odd size would share a particle with another of its turn.
  bool takes_local_damping(Index i) const {
    return i + 1 < mesh_.size() ? !driven(i + 1) : mesh_.ring() && mesh_.size() % 2 == 0;
  }

  int law(const Particle &particle) const {
    if (!mesh_.bonds().contains(particle.index())) return particle.type();
    const int next = particle.next().type();
    const int law = model_.field->law_between(particle.type(), next);
    if (law == particle.type() || particle.span() == 1) return law;
    throw InputError("pair_coeff sets the bond between types ", particle.type() + 1, " and ",
                     next + 1, ", but an element of span ", particle.span(), " joins them. ",
                     "End the left layer with 'atoms 1' in create_chain");
  }

  // Particles differ at the edges of segments and zones, in the bands, and beside a driven end.
  Index count_alike(const Particle &particle) const {
    const Index i = particle.index();
    if (particle.starts_segment() || std::abs(zones_.of(i)) == 1) return 1;
    Index end = i + particle.left_in_segment() - 1;
    for (const Index edge : {zones_.window.begin, zones_.window.end, mesh_.size() - 2}) {
      if (edge > i) end = std::min(end, edge);
    }
    return end - i;
  }

  const Model &model_;
  const Mesh &mesh_;
  Zones zones_;
  Damping damping_;
  std::vector<double> rates_;
};

bool continues(const Strip &a, const Strip &b) {
  return !a.uniform && !b.uniform && a.damped == b.damped && a.side == b.side && a.law == b.law &&
         a.thermal == b.thermal;
}

}  // namespace

Plan::Plan(Model model) : model_(std::move(model)) {
  const Planner planner(model_);
  std::vector<Row> rows;
  Particle particle = model_.mesh->at(0);
  for (Index done = 0; done < model_.mesh->size(); done = strips_.back().range.end) {
    Strip strip = planner.strip(particle);
    strip.row = static_cast<Index>(rows.size());
    rows.push_back(planner.row(particle));
    if (!strips_.empty() && continues(strips_.back(), strip)) {
      ++strips_.back().range.end;
    } else {
      strips_.push_back(strip);
    }
    particle.advance(strip.range.size());
  }
  coefficients_.reserve(kColumns * rows.size());
  for (int column = 0; column < kColumns; ++column) {
    for (const Row &row : rows) coefficients_.push_back(row[column]);
  }
}

PlanView Plan::view() const {
  return {strips_.data(),
          static_cast<int>(strips_.size()),
          coefficients_.data(),
          static_cast<Index>(coefficients_.size() / kColumns),
          model_.field->compiled().data(),
          model_.field->parameters().data(),
          model_.thermal ? model_.thermal->curves().data() : nullptr,
          model_.mesh->size(),
          model_.mesh->ring(),
          model_.damping && model_.damping->local,
          model_.damping ? model_.damping->every : 1,
          model_.timestep,
          model_.units.mvv2e};
}

}  // namespace cac
