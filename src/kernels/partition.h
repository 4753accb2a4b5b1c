// Shares the chain among the ranks by the time that its particles take.
#pragma once

#include "core/plan.h"
#include "kernels/exchange.h"

namespace cac {

Partition balanced_partition(const Plan &plan, int ranks);

}  // namespace cac
