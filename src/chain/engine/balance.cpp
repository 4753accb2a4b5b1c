#include "chain/engine/balance.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cac {
namespace {

// In steps of an undamped atom: several milliseconds, against which a review costs little.
constexpr double kWorkBetweenReviews = 4e6;
constexpr double kLeastGain = 1.02;

// Each review goes half the way, and a rank that was held up once keeps most of its share.
constexpr double kTrust = 0.5;
constexpr double kLargestChange = 1.5;
constexpr double kLeastSpeed = 0.1;

// Measured times a particle, against an undamped atom's.
double cost(const Strip &strip) {
  return (strip.uniform ? 1 : 1.3) + (strip.damped ? 1.6 : 0) + (strip.thermal >= 0 ? 1.5 : 0);
}

double cost(const Strip &strip, Range particles) {
  return cost(strip) * static_cast<double>(strip.range.within(particles).size());
}

}  // namespace

Balance::Balance(Network &network) : network_(network), speeds_(network.size(), 1) {}

void Balance::set_plan(const Plan &plan) {
  strips_ = plan.strips();
  total_cost_ = cost_of({0, strips_.back().range.end});
}

double Balance::cost_of(Range particles) const {
  double sum = 0;
  for (const Strip &strip : strips_) sum += cost(strip, particles);
  return sum;
}

Partition Balance::partition() const {
  const double cost_a_speed = total_cost_ / std::accumulate(speeds_.begin(), speeds_.end(), 0.0);
  Partition partition;
  Index begin = 0;
  double goal = 0, passed = 0;
  auto strip = strips_.begin();
  for (auto speed = speeds_.begin(); speed + 1 != speeds_.end(); ++speed) {
    goal += *speed * cost_a_speed;
    for (; passed + cost(*strip, strip->range) < goal; ++strip) {
      passed += cost(*strip, strip->range);
    }
    const Index end = strip->range.begin + std::llround((goal - passed) / cost(*strip));
    partition.push_back({begin, end});
    begin = end;
  }
  partition.push_back({begin, strips_.back().range.end});
  return partition;
}

std::optional<Partition> Balance::review(const Partition &present, int steps, double seconds) {
  const int ranks = network_.size();
  if (ranks == 1) return std::nullopt;
  mean_work_ += total_cost_ / ranks * steps;
  own_work_ += cost_of(present[network_.rank()]) * steps;
  own_seconds_ += seconds;
  if (mean_work_ < kWorkBetweenReviews) return std::nullopt;
  learn_speeds(own_seconds_ > 0 ? own_work_ / own_seconds_ : 0);
  mean_work_ = own_work_ = own_seconds_ = 0;

  for (int rank = 0; rank < ranks; ++rank) {
    const double fair_share = total_cost_ / ranks * speeds_[rank];
    if (cost_of(present[rank]) > kLeastGain * fair_share) return partition();
  }
  return std::nullopt;
}

// Only zeros are added to each measurement, so all ranks get the same bits and decide alike.
void Balance::learn_speeds(double own_speed) {
  std::vector<double> measured(speeds_.size());
  measured[network_.rank()] = own_speed;
  network_.sum(measured.data(), measured.size());
  const auto mean = [](const std::vector<double> &values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  const double mean_measured = mean(measured);
  for (std::size_t rank = 0; rank < speeds_.size(); ++rank) {
    if (measured[rank] == 0) continue;  // it had no particles
    const double change = measured[rank] / mean_measured / speeds_[rank];
    speeds_[rank] *= 1 + kTrust * (std::clamp(change, 1 / kLargestChange, kLargestChange) - 1);
  }
  const double mean_speed = mean(speeds_);
  for (double &speed : speeds_) speed = std::max(speed / mean_speed, kLeastSpeed);
}

}  // namespace cac
