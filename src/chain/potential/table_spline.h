// Turns tabulated forces and energies into the parameters of the Table law.
#pragma once

#include <vector>

namespace cac {

// How far the file's numbers may be off for having only so many digits.
struct Rounding {
  double r = 0;
  double energy = 0;
  double tension = 0;
};

struct TableRow {
  double r;
  double energy;
  double tension;
  Rounding rounding{};
};

// The tension is a cubic spline. The energy is its integral as far as that rounds to the listed
// energies, so that the two agree exactly; elsewhere it keeps to the listed ones. Needs two rows or
// more, in rising order, and an `end` after the first and not after the last.
std::vector<double> spline_table(const std::vector<TableRow> &rows, double end);

}  // namespace cac
