// Shares the chain among the ranks, by what its particles cost and by how fast each rank has been.
// Cores differ, and so does one core from moment to moment where it is shared or throttled.
#pragma once

#include <optional>

#include "chain/engine/exchange.h"
#include "chain/model/plan.h"

namespace cac {

class Balance {
 public:
  explicit Balance(Network &network);

  void set_plan(const Plan &plan);
  Partition partition() const;

  // Collective. Takes the time that this rank needed for some steps, and now and then gives a
  // partition that is worth changing to.
  std::optional<Partition> review(const Partition &present, int steps, double seconds);

 private:
  double cost_of(Range particles) const;
  void learn_speeds(double own_speed);

  Network &network_;
  std::vector<Strip> strips_;
  double total_cost_ = 0;
  std::vector<double> speeds_;  // of the ranks, against their mean

  // Since the speeds were last learnt.
  double mean_work_ = 0;
  double own_work_ = 0;
  double own_seconds_ = 0;
};

}  // namespace cac
