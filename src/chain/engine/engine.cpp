#include "chain/engine/engine.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace cac {

void throw_broken_chain(const Model &model, Index particle, const std::string &when) {
  const BondLaw &law =
      model.field->law(model.mesh->at(wrapped(particle, model.mesh->size())).type());
  throw LocalError("particles near ID ", wrapped(particle, model.mesh->size()) + 1,
                   " crossed, became non-finite or left the ", "table's range ", when,
                   ". Use a smaller timestep or a gentler load, and check the load's units",
                   law.advice_on_crossing());
}

Engine::Engine(Executor &executor, Network &network)
    : executor_(executor),
      network_(network),
      balance_(network),
      strips_(executor),
      coefficients_(executor),
      laws_(executor),
      parameters_(executor),
      thermal_(executor),
      now_(executor),
      next_(executor),
      probes_(executor),
      repeated_(executor),
      tiles_(executor),
      results_(executor),
      mappings_(executor),
      deposits_(executor),
      ranges_(executor),
      energies_(executor) {
  probes_.hold({0, Index{2} * kHeld});
  repeated_.assign(std::vector<double>(Index{2} * kHalo));
}

// The indices that exist: a ring has no ends.
Range Engine::chain() const {
  return Range{0, plan_.size}.widened(plan_.ring ? 2 * plan_.size + kHeld : 0);
}

void Engine::adopt(const Plan &plan) {
  plan_ = plan.view();
  plan_.strips = strips_.assign(plan.strips());
  plan_.coefficients = coefficients_.assign(plan.coefficients());
  plan_.laws = laws_.data();
  plan_.parameters = parameters_.data();
  plan_.thermal = thermal_.data();
}

void Engine::load(const Model &model, double ring_length, const Partition &owners,
                  const Exchange::Read &read) {
  if (model.field != model_.field) {
    laws_.assign(model.field->compiled());
    parameters_.assign(model.field->parameters());
  }
  if (model.thermal) thermal_.assign(model.thermal->curves());
  model_ = model;
  ring_length_ = ring_length;
  tally_ = {};
  const Plan plan(model_);
  adopt(plan);
  balance_.set_plan(plan);
  redistribute(balance_.partition(), owners, read);
}

Exchange::Read Engine::reader() const {
  return [this](Exchange::Field field, Range range, double *out) { now_.read(field, range, out); };
}

// Gets this rank's share of a new partition from those who own it now.
void Engine::redistribute(const Partition &partition, const Partition &owners,
                          const Exchange::Read &read) {
  next_.hold(partition[network_.rank()]);
  exchange_.route(
      owners, [&](int rank) { return Exchange::Wants::owning(partition[rank]); }, network_.rank(),
      plan_.ring ? plan_.size : 0);
  exchange_.run(network_, ring_length_, read,
                [&](Exchange::Field field, Exchange::Purpose /*purpose*/, Range range,
                    const double *values) { next_.write(field, range, values); });
  std::swap(now_, next_);
  partition_ = partition;
}

const State &Engine::unload(const Partition &owners) {
  const Range range = unloaded_.range = owners[network_.rank()];
  unloaded_.x.resize(range.size());
  unloaded_.v.resize(range.size());
  exchange_.route(
      partition_, [&](int rank) { return Exchange::Wants::owning(owners[rank]); }, network_.rank(),
      plan_.ring ? plan_.size : 0);
  exchange_.run(
      network_, ring_length_, reader(),
      [&](Exchange::Field field, Exchange::Purpose /*purpose*/, Range part, const double *values) {
        auto &target = field == Exchange::kPosition ? unloaded_.x : unloaded_.v;
        std::copy_n(values, part.size(), &target[part.begin - range.begin]);
      });
  return unloaded_;
}

// Halos go beside this rank's own particles, and each probe to its end's half of `probes_`.
void Engine::fetch(const std::function<Exchange::Wants(int)> &wants) {
  const Exchange::Wants mine = wants(network_.rank());
  exchange_.route(partition_, wants, network_.rank(), plan_.ring ? plan_.size : 0);
  exchange_.run(
      network_, ring_length_, reader(),
      [&](Exchange::Field field, Exchange::Purpose purpose, Range range, const double *values) {
        const bool left = purpose == &Exchange::Wants::left_probe;
        if (!left && purpose != &Exchange::Wants::right_probe)
          return now_.write(field, range, values);
        const Index place = left ? 0 : kHeld;
        probes_.write(field, range.shifted(place - (mine.*purpose).begin), values);
      });
}

bool Engine::run(Index steps, Window *window) {
  if (window == nullptr) {
    advance(steps);
    return true;
  }
  while (steps > 0) {
    if (window->due() && !move(*window)) return false;
    Index quiet = 0;
    do {
      window->tick(model_.timestep);
    } while (++quiet < steps && !window->due() && !window->steering_due());
    advance(quiet);
    if (window->steering_due()) steer(*window);
    steps -= quiet;
  }
  return true;
}

void Engine::advance(Index steps) {
  const int longest = longest_sweep();
  for (Index sweeps = (steps + longest - 1) / longest; sweeps > 0; --sweeps) {
    const Index now = steps / sweeps;
    sweep(static_cast<int>(now));
    steps -= now;
  }
}

// A semi-periodic end repeats the tension of a far bond, which a small probe tile works out first.
// The probe knows nothing of the ends, so a sweep must be too short for them to affect that bond.
int Engine::longest_sweep() const {
  Index room = kHalo;
  for (const End &end : model_.drive.ends) {
    if (end.kind == EndKind::kSemiperiodic) {
      room = std::min({room, end.bond, plan_.size - 2 - end.bond});
    }
  }
  return std::max(static_cast<int>(room) / plan_.reach(), 1);
}

std::array<Range, 2> Engine::probe_ranges(int steps) const {
  std::array<Range, 2> ranges;
  for (const Side side : {kLeft, kRight}) {
    const End &end = model_.drive.ends[side];
    if (end.kind != EndKind::kSemiperiodic) continue;
    ranges[side] =
        Range{end.bond, end.bond + 2}.widened(Index{steps} * plan_.reach()).within(chain());
  }
  return ranges;
}

void Engine::sweep(int steps) {
  const Index halo = Index{plan_.reach() * steps + kVector - 1} / kVector * kVector;
  const auto probes = probe_ranges(steps);
  const auto wants = [&](int rank) {
    const Range owned = partition_[rank], held = owned.widened(halo).within(chain());
    if (owned.empty()) return Exchange::Wants{};
    Exchange::Wants wanted = Exchange::Wants::around(owned, held);
    if (held.begin == 0) wanted.left_probe = probes[kLeft];
    if (held.end == plan_.size) wanted.right_probe = probes[kRight];
    return wanted;
  };
  fetch(wants);
  next_.hold(own());
  const double start = network_.clock();

  std::vector<Tile> tiles;
  const Exchange::Wants mine = wants(network_.rank());
  for (const Side side : {kLeft, kRight}) {
    const Range held = side == kLeft ? mine.left_probe : mine.right_probe;
    const Index bond = model_.drive.ends[side].bond;
    const Index origin = probes_.fields().origin + held.begin - Index{side} * kHeld;
    if (!held.empty()) tiles.push_back({held, {bond, bond + 2}, origin, side});
  }
  launch(tiles, probes_, steps);

  tiles.clear();
  // Tiles end where their halos line up with the noise's blocks.
  for_each_part(own().shifted(-kHalo), kTile, [&](Range part) {
    const Range kept = part.shifted(kHalo);
    tiles.push_back({kept.widened(halo).within(chain()), kept, now_.fields().origin, -1});
  });
  launch(tiles, now_, steps);
  for (const TileResult &result : results_.first(tiles.size())) {
    if (result.lost_at >= 0) {
      throw_broken_chain(model_, std::llround(result.lost_at),
                         message("within ", tally_.steps + steps, " steps of the last output"));
    }
    tally_.heat += result.heat;
    tally_.end_work += result.work;
  }
  std::swap(now_, next_);
  tally_.steps += steps;
  model_.drive.noise.step += steps;
  if (const auto better = balance_.review(partition_, steps, network_.clock() - start)) {
    redistribute(*better, partition_, reader());
  }
}

void Engine::launch(const std::vector<Tile> &tiles, const Buffer &source, int steps) {
  if (tiles.empty()) return;
  executor_.run(Sweep{plan_, model_.drive, steps, tiles_.assign(tiles), source.fields(),
                      next_.fields(), repeated_.data(), results_.reserve(tiles.size())},
                static_cast<int>(tiles.size()));
}

}  // namespace cac
