// The jobs of a window's move.
#pragma once

#include "chain/engine/scratch.h"
#include "chain/mesh/transfer.h"

namespace cac {

// The energy of ranges of at most kTile particles, halfway through a step. The term in the bonds'
// rate of stretch is what the coming half kick adds to the kinetic energy.
struct EnergySum {
  PlanView plan;
  const Range *ranges;
  Fields state;
  double *energies;

  template <class Team>
  CAC_PORTABLE void operator()(const Team &team, int item, Scratch &s) const {
    const Range range = ranges[item], bonds = range.within({0, plan.size - 1});
    const double *x = state.x + (range.begin - state.origin);
    const double *v = state.v + (range.begin - state.origin);
    double *tension = s.tension(), *energy = s.heat;
    evaluate_bonds<kTension>(team, plan, bonds, x, tension);
    evaluate_bonds<kEnergy>(team, plan, bonds, x, energy);
    double sum = team.sum(static_cast<int>(bonds.size()), [=, half = plan.timestep / 2](int k) {
      return energy[k] - half * tension[k] * (v[k + 1] - v[k]);
    });
    for_each_strip(plan, range, [&](const StripPart &part, const auto c) {
      const double *u = v + part.at;
      sum +=
          plan.mvv2e / 2 * team.sum(part.count, [=](int k) { return c(kMass, k) * u[k] * u[k]; });
    });
    team.once([&] { energies[item] = sum; });
  }
};

// The first half of a Transfer.
struct Interpolation {
  const Mapping *mappings;
  Fields from;
  Fields to;
  double frame_shift;

  template <class Team>
  CAC_PORTABLE void operator()(const Team &team, int item, Scratch & /*s*/) const {
    const Mapping mapping = mappings[item];
    const Index source = mapping.source - from.origin, target = mapping.target.begin - to.origin;
    const double *x = from.x + source, *v = from.v + source;
    double *new_x = to.x + target, *new_v = to.v + target;
    const int next = mapping.fraction > 0 ? 1 : 0;  // a plain copy may have no particle after it
    team.each(static_cast<int>(mapping.target.size()), [=, shift = frame_shift](int k) {
      new_x[k] = between(x[k], x[k + next], mapping.fraction) - shift;
      new_v[k] = between(v[k], v[k + next], mapping.fraction);
    });
  }
};

// The second half, as one item: deposits are few and share their nodes.
struct Depositing {
  const Deposit *deposits;
  int count;
  Range targets;
  Fields from;
  Fields to;

  template <class Team>
  CAC_PORTABLE void operator()(const Team &team, int /*item*/, Scratch & /*s*/) const {
    team.once([&] {
      for (const Deposit *deposit = deposits; deposit < deposits + count; ++deposit) {
        const double off_line = deposit->off_line(from.v, from.origin);
        for (int side = 0; side < 2; ++side) {
          const Index node = deposit->node + side;
          if (targets.contains(node)) to.v[node - to.origin] += deposit->weight[side] * off_line;
        }
      }
    });
  }
};

}  // namespace cac
