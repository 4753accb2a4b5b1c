#include "kernels/partition.h"

#include <cmath>

namespace cac {
namespace {

// Measured times per particle, against an undamped atom. They move no result, only the boundaries.
double cost(const Strip &strip) {
  return (strip.uniform ? 1 : 1.3) + (strip.damped ? 1.6 : 0) + (strip.thermal >= 0 ? 1.5 : 0);
}

}  // namespace

Partition balanced_partition(const Plan &plan, int ranks) {
  const auto weight = [](const Strip &strip) {
    return cost(strip) * static_cast<double>(strip.range.size());
  };
  double total = 0;
  for (const Strip &strip : plan.strips()) total += weight(strip);

  Partition partition;
  Index begin = 0;
  double passed = 0;
  auto strip = plan.strips().begin();
  for (int rank = 1; rank < ranks; ++rank) {
    const double goal = total * rank / ranks;
    for (; passed + weight(*strip) < goal; ++strip) passed += weight(*strip);
    const Index end = strip->range.begin + std::llround((goal - passed) / cost(*strip));
    partition.push_back({begin, end});
    begin = end;
  }
  partition.push_back({begin, plan.model().mesh->size()});
  return partition;
}

}  // namespace cac
