#include "chain/potential/table_spline.h"

#include <algorithm>
#include <cmath>

#include "chain/potential/laws.h"
#include "support/error.h"

namespace cac {
namespace {

double secant(const TableRow &a, const TableRow &b) {
  return (b.tension - a.tension) / (b.r - a.r);
}

// The slope at `a` of the parabola through three rows.
double end_slope(const TableRow &a, const TableRow &b, const TableRow &c) {
  return secant(a, b) + secant(a, c) - secant(b, c);
}

// The slopes that make the curvature continuous: a tridiagonal system, swept down and back up.
std::vector<double> spline_slopes(const std::vector<TableRow> &rows) {
  const std::size_t last = rows.size() - 1;
  std::vector<double> slope(rows.size()), upper(rows.size());
  slope[0] = end_slope(rows[0], rows[1], rows[2]);
  slope[last] = end_slope(rows[last], rows[last - 1], rows[last - 2]);
  for (std::size_t i = 1; i < last; ++i) {
    const double before = rows[i].r - rows[i - 1].r, after = rows[i + 1].r - rows[i].r;
    const double load =
        3 * (after * secant(rows[i - 1], rows[i]) + before * secant(rows[i], rows[i + 1]));
    const double pivot = 2 * (before + after) - after * upper[i - 1];
    upper[i] = before / pivot;
    slope[i] = (load - after * slope[i - 1]) / pivot;
  }
  for (std::size_t i = last - 1; i > 0; --i) slope[i] -= upper[i] * slope[i + 1];
  return slope;
}

// Where the tension rises through zero beside the row of least energy, if it does.
double rest_length(const std::vector<TableRow> &rows, std::size_t lowest, const double *table) {
  double low = rows[lowest > 0 ? lowest - 1 : 0].r;
  double high = rows[std::min(lowest + 1, rows.size() - 1)].r;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (law_with<Table>(table).derivative(1, middle) < 0 ? low : high) = middle;
  }
  return high;
}

}  // namespace

std::vector<double> spline_table(const std::vector<TableRow> &rows) {
  const std::vector<double> slope = spline_slopes(rows);
  std::vector<double> table{static_cast<double>(rows.size()), 0}, integral{0};
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    const double h = rows[i + 1].r - rows[i].r, mean = secant(rows[i], rows[i + 1]);
    const double t = rows[i].tension, c1 = slope[i], c2 = (3 * mean - 2 * c1 - slope[i + 1]) / h;
    const double c3 = (c1 + slope[i + 1] - 2 * mean) / (h * h);
    table.insert(table.end(), {rows[i].r, 0, t, c1 / 2, c2 / 3, c3 / 4});
    integral.push_back(h * (t + h * (c1 / 2 + h * (c2 / 3 + h * c3 / 4))));
  }
  table.insert(table.end(), {rows.back().r, 0, 0, 0, 0, 0});

  const auto [least, most] = std::minmax_element(
      rows.begin(), rows.end(), [](const auto &a, const auto &b) { return a.energy < b.energy; });
  const auto lowest = static_cast<std::size_t>(least - rows.begin());
  const auto energy = [&](std::size_t i) -> double & {
    return table[Table::kHeader + Table::kKnot * i + 1];
  };
  energy(lowest) = least->energy;
  for (std::size_t i = lowest + 1; i < rows.size(); ++i) energy(i) = energy(i - 1) + integral[i];
  for (std::size_t i = lowest; i > 0; --i) energy(i - 1) = energy(i) - integral[i];
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (std::abs(energy(i) - rows[i].energy) <= 0.05 * (most->energy - least->energy)) continue;
    throw InputError("the table's forces integrate to the energy ", energy(i), " at distance ",
                     rows[i].r, ", but it lists ", rows[i].energy,
                     ". Check that force = -dE/dr, or tabulate more finely");
  }
  table[1] = rest_length(rows, lowest, table.data());
  return table;
}

}  // namespace cac
