// Turns tabulated forces into the parameters of the Table law.
#pragma once

#include <vector>

namespace cac {

struct TableRow {
  double r;
  double energy;
  double tension;
};

// The tension is a cubic spline. The energy is its integral from the row of least energy, so that
// the two agree exactly. Needs four rows or more, in rising order.
std::vector<double> spline_table(const std::vector<TableRow> &rows);

}  // namespace cac
