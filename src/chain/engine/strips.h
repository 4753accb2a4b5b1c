// The loops over a range of particles, written once for every back end.
//
// A Team supplies the parallelism:
//   each(n, f)       calls f(k) for k in [0, n), in any order, and waits for all
//   each_in_turn     the same, for a body that is not worth vectorising
//   once(f)          calls f on one member, and waits
//   sum(n, f)        adds up f(k)
//   polynomial       evaluates a Curve at each bond's length, then calls check(k) where that
//                    may be outside the curve's interval
//   normal_numbers   fills whole blocks with a NoiseStream's normal numbers
//
// Arrays are addressed from the first particle of the range that a function is given.
#pragma once

#include <cmath>

#include "chain/model/plan.h"

namespace cac {

// The part of a strip that lies in a range.
struct StripPart {
  const Strip *strip;
  Index first;  // its first particle, wrapped onto the chain
  int at;       // from the start of the range
  int count;
};

struct UniformCoefficients {
  double value[kColumns];
  CAC_PORTABLE double operator()(Column column, int /*k*/) const { return value[column]; }
};

struct VariedCoefficients {
  const double *table;
  Index rows;
  CAC_PORTABLE double operator()(Column column, int k) const { return table[column * rows + k]; }
};

CAC_PORTABLE const Strip *strip_of(const PlanView &plan, Index particle) {
  int low = 0, high = plan.strip_count - 1;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (plan.strips[middle].range.end <= particle) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return plan.strips + low;
}

// Calls body(part, coefficients) for each part in the range, from left to right.
template <class Body>
CAC_PORTABLE void for_each_strip(const PlanView &plan, Range range, Body body) {
  for (Index i = range.begin; i < range.end;) {
    const Index first = wrapped(i, plan.size);
    const Strip *strip = strip_of(plan, first);
    const Index count = Range{i, i + strip->range.end - first}.within(range).size();
    const StripPart part{strip, first, static_cast<int>(i - range.begin), static_cast<int>(count)};
    const double *row = plan.coefficients + strip->row;
    if (strip->uniform) {
      UniformCoefficients coefficients{};
      for (int c = 0; c < kColumns; ++c) coefficients.value[c] = row[c * plan.rows];
      body(part, coefficients);
    } else {
      body(part, VariedCoefficients{row + (first - strip->range.begin), plan.rows});
    }
    i += count;
  }
}

enum Quantity { kEnergy, kTension };  // also the order of the derivative

// The tension or energy of each bond. Particles that have crossed give NaN.
template <Quantity kQuantity, class Team>
CAC_PORTABLE void evaluate_bonds(const Team &team, const PlanView &plan, Range bonds,
                                 const double *all_x, double *all_out) {
  for_each_strip(plan, bonds, [&](const StripPart &part, const auto c) {
    const double *x = all_x + part.at;
    double *out = all_out + part.at;
    const CompiledLaw &law = plan.laws[part.strip->law];
    const Curve &curve = kQuantity == kTension ? law.tension : law.energy;
    const auto length = [=](int k) { return (x[k + 1] - x[k]) * c(kInverseSpan, k); };

    const auto exact = [=, kind = law.kind, p = plan.parameters + law.parameters](int k) {
      out[k] = length(k) > 0 ? Laws::derivative(kind, p, kQuantity, length(k)) : NAN;
    };
    if (law.fitted) {
      team.polynomial(curve, x, c, part.count, out, [=, &curve](int k) {
        if (!(std::abs(curve.argument(length(k))) <= 1)) exact(k);
      });
    } else {
      team.each_in_turn(part.count, exact);
    }
    if (part.strip->thermal >= 0) {
      const ThermalCurve &heat = plan.thermal[part.strip->thermal];
      team.each(part.count, [=, &heat](int k) {
        const double hidden = 1 - c(kInverseSpan, k);
        out[k] +=
            hidden * (kQuantity == kTension ? heat.tension(length(k)) : heat.energy(length(k)));
      });
    }
    if (kQuantity == kEnergy) {
      team.each(part.count, [=](int k) { out[k] /= c(kInverseSpan, k); });
    }
  });
}

template <class Team>
CAC_PORTABLE bool all_finite(const Team &team, int count, const double *values) {
  return team.sum(count, [=](int k) { return values[k] * 0; }) == 0;
}

// Room for the noise of a range of this many particles.
CAC_PORTABLE constexpr int noise_room(int particles) { return particles + 2 * NoiseStream::kBlock; }

// Standard normal numbers for the particles of a part; returns the first one's.
template <class Team>
CAC_PORTABLE const float *draw_noise(const Team &team, const NoiseStream &stream,
                                     const StripPart &part, float *room) {
  const auto skipped = static_cast<int>(part.first % NoiseStream::kBlock);
  const int blocks = (skipped + part.count + NoiseStream::kBlock - 1) / NoiseStream::kBlock;
  team.normal_numbers(stream, part.first / NoiseStream::kBlock, blocks, room);
  return room + skipped;
}

// What the thermostat does to a particle. It adds the gain in v² to `heat`.
template <class Coefficients>
struct FlowDamping {
  Coefficients c;
  const float *noise;
  double *heat;
  double flow;
  double root_kt;

  CAC_PORTABLE double operator()(int k, double v) const {
    const double after = relaxed(v, flow, c(kLoss, k), c(kSpread, k) * root_kt * noise[k]);
    heat[k] += (after - v) * (after + v);
    return after;
  }
};

template <class Team, class Coefficients>
CAC_PORTABLE FlowDamping<Coefficients> flow_damping(const Team &team, const Drive &drive,
                                                    const StripPart &part, Coefficients c,
                                                    float *noise_room, double *heat) {
  const Side side = part.strip->side;
  return {c, draw_noise(team, drive.noise, part, noise_room), heat + part.at, drive.flow[side],
          drive.root_kt[side]};
}

template <class Team>
CAC_PORTABLE void damp_towards_flow(const Team &team, const PlanView &plan, const Drive &drive,
                                    Range particles, double *all_v, double *heat, float *room) {
  for_each_strip(plan, particles, [&](const StripPart &part, const auto c) {
    if (!part.strip->damped) return;
    double *v = all_v + part.at;
    const auto damp = flow_damping(team, drive, part, c, room, heat);
    team.each(part.count, [=](int k) { v[k] = damp(k, v[k]); });
  });
}

// Damps the relative velocity of every other bond; even and odd bonds take turns. The heat goes to
// the left particle, scaled so that its mass turns it into energy.
template <class Team>
CAC_PORTABLE void damp_locally(const Team &team, const PlanView &plan, const Drive &drive,
                               Range bonds, double *all_v, double *all_heat, float *room) {
  for_each_strip(plan, bonds, [&](const StripPart &part, const auto c) {
    if (!part.strip->damped) return;
    double *v = all_v + part.at, *heat = all_heat + part.at;
    const float *noise = draw_noise(team, drive.noise, part, room);
    const double root_kt = drive.root_kt[part.strip->side];
    const auto skip = static_cast<int>((part.first + drive.noise.step / plan.damping_every) & 1);
    team.each((part.count - skip + 1) / 2, [=](int pair) {
      const int k = 2 * pair + skip;
      const double before = v[k + 1] - v[k];
      const double after = relaxed(before, 0, c(kLoss, k), c(kSpread, k) * root_kt * noise[k]);
      v[k] -= c(kShare, k) * (after - before);
      v[k + 1] += (1 - c(kShare, k)) * (after - before);
      heat[k] += c(kShare, k) * (after - before) * (after + before);
    });
  });
}

// The energy that the thermostat's gains in v² stand for.
template <class Team>
CAC_PORTABLE double heat_of(const Team &team, const PlanView &plan, Range particles,
                            const double *all_gains) {
  double sum = 0;
  for_each_strip(plan, particles, [&](const StripPart &part, const auto c) {
    if (!part.strip->damped) return;
    const double *gain = all_gains + part.at;
    sum += team.sum(part.count, [=](int k) { return c(kMass, k) * gain[k]; });
  });
  return sum * plan.mvv2e / 2;
}

}  // namespace cac
