// Where to cut a row of bins so that each part has the same work.
#pragma once

#include <vector>

namespace cac {

// The edges of the parts, as shares of the row from 0 to 1. Work is spread evenly within a bin, and
// some bin must have any.
std::vector<double> cut_for_equal_work(const std::vector<double> &work, int parts);

}  // namespace cac
