// The job that takes time steps.
#pragma once

#include "chain/engine/scratch.h"

namespace cac {

// Particles in a row that fit into the first-level cache together.
struct Tile {
  Range held;    // with the halos
  Range kept;    // without them
  Index origin;  // of the source, which differs among probes
  int probe;     // the end for which it only records the repeated bond's tension, or -1
};

struct TileResult {
  double heat;     // the energy that the thermostat added
  double work;     // and the ends
  double lost_at;  // the mean index of the particles that are no longer finite, or -1
};

// Steps that start and end halfway, after a drift: force, kick, thermostat, kick, drift. The
// arithmetic is that of fix nve, so both run styles give the same bits.
struct Sweep {
  PlanView plan;
  Drive drive;
  int steps;
  const Tile *tiles;
  Fields from;
  Fields to;
  double *repeated;  // for each end, kHalo tensions: one a step
  TileResult *results;

  template <class Team>
  CAC_PORTABLE void operator()(const Team &team, int item, Scratch &s) const {
    const Tile tile = tiles[item];
    const auto held = static_cast<int>(tile.held.size());
    const double *x = from.x + (tile.held.begin - tile.origin);
    const double *v = from.v + (tile.held.begin - tile.origin);
    team.each(held, [=, &s](int k) {
      s.x[k] = x[k];
      s.v[k] = v[k];
      s.heat[k] = 0;
    });
    team.once([&] {
      s.tension()[-1] = s.tension()[held - 1] = 0;
      results[item] = {0, 0, -1};
    });
    for (int step = 0; step < steps; ++step) advance(team, item, step, s);
    if (tile.probe < 0) finish(team, item, s);
  }

  template <class Team>
  CAC_PORTABLE void advance(const Team &team, int item, int step, Scratch &s) const {
    const Tile &tile = tiles[item];
    // What can no longer reach the kept particles is dropped, a vector at a time.
    const Index needed = (plan.reach() * (steps - step) + kVector - 1) / kVector * Index{kVector};
    const Range live = tile.kept.widened(needed).within(tile.held);
    const auto at = static_cast<int>(live.begin - tile.held.begin);
    const Range bonds{live.begin, live.end < tile.held.end ? live.end : live.end - 1};
    Drive now = drive;
    now.noise.step += step;

    evaluate_bonds<kTension>(team, plan, bonds, s.x + at, s.tension() + at);
    const bool has_end = !plan.ring && (live.begin == 0 || live.end == plan.size);
    if (tile.probe >= 0) {
      team.once([&] {
        repeated[tile.probe * kHalo + step] = s.tension()[tile.kept.begin - tile.held.begin];
      });
    } else if (has_end) {
      team.once([&] { pull_ends(item, step, s); });
    }
    const bool damps = plan.damps_at(now.noise.step);
    if (damps && plan.local) {
      kick(team, live, s.tension() + at, s.v + at);
      damp_locally(team, plan, now, {live.begin, live.end - 1}, s.v + at, s.heat + at, s.noise);
    }
    integrate(team, now, damps, live, at, s);
    if (!has_end || tile.probe >= 0) return;
    team.once([&] {
      book_work(item, s);
      absorb(item, drive.ends[kLeft], live.within({0, 1}), s);
      absorb(item, drive.ends[kRight], live.within({plan.size - 1, plan.size}), s);
    });
  }

  template <class Team>
  CAC_PORTABLE void kick(const Team &team, Range live, const double *all_t, double *all_v) const {
    for_each_strip(plan, live, [&](const StripPart &part, const auto c) {
      const double *t = all_t + part.at;
      double *v = all_v + part.at;
      team.each(part.count, [=](int k) { v[k] += c(kKick, k) * (t[k] - t[k - 1]); });
    });
  }

  template <class Team>
  CAC_PORTABLE void integrate(const Team &team, const Drive &now, bool damps, Range live, int at,
                              Scratch &s) const {
    for_each_strip(plan, live, [&](const StripPart &part, const auto c) {
      const double *t = s.tension() + at + part.at;
      double *x = s.x + at + part.at, *v = s.v + at + part.at;
      const auto run = [&, timestep = plan.timestep](auto to_full_step) {
        team.each(part.count, [=](int k) {
          const double push = c(kKick, k) * (t[k] - t[k - 1]);
          const double velocity = to_full_step(k, v[k], push) + push;
          v[k] = velocity;
          x[k] += timestep * velocity;
        });
      };
      if (damps && plan.local) {
        run([](int /*k*/, double velocity, double /*push*/) { return velocity; });
      } else if (damps && part.strip->damped) {
        const auto damp = flow_damping(team, now, part, c, s.noise, s.heat + at);
        run([=](int k, double velocity, double push) { return damp(k, velocity + push); });
      } else {
        run([](int /*k*/, double velocity, double push) { return velocity + push; });
      }
    });
  }

  CAC_PORTABLE void pull_ends(int item, int step, Scratch &s) const {
    const Range held = tiles[item].held;
    double *t = s.tension(), *last = t + held.size() - 1;
    if (held.begin == 0) {
      t[-1] = drive.ends[kLeft].outer_tension(t[0], repeated[step]);
      hold_velocity(item, drive.ends[kLeft], 0, s.v[0]);
    }
    if (held.end == plan.size) {
      last[0] = drive.ends[kRight].outer_tension(last[-1], repeated[kHalo + step]);
      hold_velocity(item, drive.ends[kRight], plan.size - 1, s.v[held.size() - 1]);
    }
    book_work(item, s);
  }

  // Only a window's move can have changed a driven end's velocity.
  CAC_PORTABLE void hold_velocity(int item, const End &end, Index particle, double &v) const {
    if (end.kind != EndKind::kVelocity || v == end.value) return;
    const Range booked = tiles[item].kept.within({particle, particle + 1});
    for_each_strip(plan, booked, [&](const StripPart & /*part*/, const auto c) {
      results[item].work += plan.mvv2e / 2 * c(kMass, 0) * (end.value * end.value - v * v);
    });
    v = end.value;
  }

  // `particle` is the end's own, or empty if the tile does not have it.
  CAC_PORTABLE void absorb(int item, const End &end, Range particle, Scratch &s) const {
    if (end.kind != EndKind::kAbsorbing) return;
    const Tile &tile = tiles[item];
    for_each_strip(plan, particle, [&](const StripPart & /*part*/, const auto c) {
      const Index k = particle.begin - tile.held.begin;
      const double gain = end.absorb(c(kMass, 0), plan.timestep, s.x[k], s.v[k]);
      if (!tile.kept.contains(particle.begin)) return;
      results[item].work += plan.mvv2e / 2 * c(kMass, 0) * gain;
    });
  }

  // The work of the outer tensions over half a step.
  CAC_PORTABLE void book_work(int item, Scratch &s) const {
    const Tile &tile = tiles[item];
    const Index last = tile.held.size() - 1;
    double power = 0;
    if (tile.kept.begin == 0) power -= s.tension()[-1] * s.v[0];
    if (tile.kept.end == plan.size) power += s.tension()[last] * s.v[last];
    results[item].work += power * plan.timestep / 2;
  }

  template <class Team>
  CAC_PORTABLE void finish(const Team &team, int item, Scratch &s) const {
    const Range kept = tiles[item].kept;
    const auto count = static_cast<int>(kept.size());
    const Index at = kept.begin - tiles[item].held.begin;
    const double *x = s.x + at, *v = s.v + at;
    double *new_x = to.x + (kept.begin - to.origin), *new_v = to.v + (kept.begin - to.origin);
    team.each(count, [=](int k) {
      new_x[k] = x[k];
      new_v[k] = v[k];
    });
    const double heat = heat_of(team, plan, kept, s.heat + at);
    double lost_at = -1;
    if (!all_finite(team, count, x)) {
      // NaN spreads both ways from where it began.
      const auto bad = [=](int k) { return x[k] * 0 != 0 ? 1.0 : 0.0; };
      lost_at = static_cast<double>(kept.begin) +
                team.sum(count, [=](int k) { return k * bad(k); }) / team.sum(count, bad);
    }
    team.once([&] {
      results[item].heat = heat;
      results[item].lost_at = lost_at;
    });
  }
};

}  // namespace cac
