// The engine's part in moving and steering a window.
#include <algorithm>
#include <numeric>

#include "chain/engine/engine.h"

namespace cac {
namespace {

// A rank also makes the particle after its own, whose position its last bond needs.
Range with_next(Range owned, Index size) {
  return owned.empty() ? owned : Range{owned.begin, std::min(owned.end + 1, size)};
}

}  // namespace

bool Engine::move(Window &window) {
  const auto move = window.take_move(model_);
  if (!move) return false;
  const bool remeshes = move->mesh != model_.mesh;
  std::optional<Plan> plan;
  if (remeshes) {
    model_.set_mesh(move->mesh);
    balance_.set_plan(plan.emplace(model_));
  }
  const Partition partition = remeshes ? balance_.partition() : partition_;

  fetch_sources(*move, partition);
  const double before = energy_of(move->transfer->changed_before());
  transfer(*move, with_next(partition[network_.rank()], move->mesh->size()));
  partition_ = partition;
  if (remeshes) adopt(*plan);
  tally_.window_energy += energy_of(move->transfer->changed_after()) - before;
  tally_.shift += move->shift;
  return true;
}

void Engine::fetch_sources(const Move &move, const Partition &partition) {
  const auto needed = [&](int rank) {
    const Range summed = with_next(partition_[rank], plan_.size);
    if (partition[rank].empty()) return summed;
    const Range drawn = move.transfer->sources(with_next(partition[rank], move.mesh->size()));
    if (summed.empty()) return drawn;
    return Range{std::min(drawn.begin, summed.begin), std::max(drawn.end, summed.end)};
  };
  const Range mine = needed(network_.rank());
  if (!now_.holds(mine)) {
    next_.hold(mine);
    std::vector<double> values(own().size());
    for (const auto field : {Exchange::kPosition, Exchange::kVelocity}) {
      now_.read(field, own(), values.data());
      next_.write(field, own(), values.data());
    }
    std::swap(now_, next_);
  }
  fetch([&](int rank) {
    const Range all = needed(rank), owned = partition_[rank];
    if (owned.empty()) return Exchange::Wants::owning(all);
    return Exchange::Wants::around(owned, all);
  });
  if (mine.contains(plan_.size)) {
    now_.write(Exchange::kPosition, {plan_.size, plan_.size + 1}, &move.inflow_x);
    now_.write(Exchange::kVelocity, {plan_.size, plan_.size + 1}, &move.inflow_v);
  }
}

void Engine::transfer(const Move &move, Range targets) {
  next_.hold(targets);
  std::vector<Mapping> mappings;
  for (const Mapping &mapping : move.transfer->mappings()) {
    for_each_part(mapping.target.within(targets), kTile, [&](Range part) {
      mappings.push_back(
          {part, mapping.source + part.begin - mapping.target.begin, mapping.fraction});
    });
  }
  executor_.run(
      Interpolation{mappings_.assign(mappings), now_.fields(), next_.fields(), move.frame_shift},
      static_cast<int>(mappings.size()));

  std::vector<Deposit> deposits;
  for (const Deposit &deposit : move.transfer->deposits()) {
    if (!targets.within({deposit.node, deposit.node + 2}).empty()) deposits.push_back(deposit);
  }
  if (!deposits.empty()) {
    executor_.run(Depositing{deposits_.assign(deposits), static_cast<int>(deposits.size()), targets,
                             now_.fields(), next_.fields()},
                  1);
  }
  std::swap(now_, next_);
}

double Engine::energy_of(const std::vector<Range> &ranges) {
  std::vector<Range> parts;
  for (const Range range : ranges) {
    for_each_part(range.within(own()), kTile, [&](Range part) { parts.push_back(part); });
  }
  executor_.run(
      EnergySum{plan_, ranges_.assign(parts), now_.fields(), energies_.reserve(parts.size())},
      static_cast<int>(parts.size()));
  const std::vector<double> energies = energies_.first(parts.size());
  return std::accumulate(energies.begin(), energies.end(), 0.0);
}

// Each bin is summed by one rank alone. The partition changes with the machine's load, and must not
// change even the rounding of the window's path.
void Engine::steer(Window &window) {
  VelocityBins bins(model_.mesh->atoms());
  Partition shares;
  for (const Range owned : partition_) shares.push_back(bins.starting_in(owned));
  const State &state = unload(shares);
  bins.add(state.range, state.v.data());
  network_.sum(bins.sums().data(), bins.sums().size());
  window.steer(bins, model_);
}

}  // namespace cac
