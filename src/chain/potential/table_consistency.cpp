#include "chain/potential/table_consistency.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace cac {
namespace {

constexpr double kTolerance = 0.01;  // of a row's own force

// The mean slope of the energy from row i to the next.
double slope(const std::vector<TableRow> &rows, std::size_t i) {
  return (rows[i + 1].energy - rows[i].energy) / (rows[i + 1].r - rows[i].r);
}

double slope_rounding(const std::vector<TableRow> &rows, std::size_t i) {
  const Rounding &a = rows[i].rounding, &b = rows[i + 1].rounding;
  return (a.energy + b.energy + std::abs(slope(rows, i)) * (a.r + b.r)) /
         (rows[i + 1].r - rows[i].r);
}

// A row's tension lies between the slopes on either side of it. Near an extremum it passes both,
// but by less than the slopes change from there on.
bool is_consistent(const std::vector<TableRow> &rows, std::size_t i) {
  const double before = slope(rows, i - 1), after = slope(rows, i), tension = rows[i].tension;
  const double change = std::max(i > 1 ? std::abs(before - slope(rows, i - 2)) : 0,
                                 i + 2 < rows.size() ? std::abs(slope(rows, i + 1) - after) : 0);
  const double margin = change / 2 + kTolerance * std::abs(tension) + rows[i].rounding.tension +
                        std::max(slope_rounding(rows, i - 1), slope_rounding(rows, i));
  return std::min(before, after) - margin <= tension && tension <= std::max(before, after) + margin;
}

}  // namespace

std::optional<std::string> find_inconsistency(const std::vector<TableRow> &rows) {
  std::vector<std::size_t> faults;
  for (std::size_t i = 1; i + 1 < rows.size(); ++i) {
    if (!is_consistent(rows, i)) faults.push_back(i);
  }
  if (faults.empty()) return std::nullopt;
  const std::size_t typical = faults[faults.size() / 2];
  return message("the forces of ", faults.size(), " of its ", rows.size(),
                 " rows, at distances from ", rows[faults.front()].r, " to ", rows[faults.back()].r,
                 ", are inconsistent with its energies. At ", rows[typical].r, " it lists ",
                 -rows[typical].tension, ", but -dE/dr is about ",
                 -(slope(rows, typical - 1) + slope(rows, typical)) / 2,
                 ". Bonds of such lengths will not conserve energy. Check that force = -dE/dr");
}

}  // namespace cac
