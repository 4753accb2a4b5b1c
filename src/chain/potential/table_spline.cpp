#include "chain/potential/table_spline.h"

#include <algorithm>
#include <cmath>

#include "chain/potential/laws.h"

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
  std::vector<double> slope(rows.size(), secant(rows[0], rows[1])), upper(rows.size());
  if (last == 1) return slope;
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

// The bottom of the deepest well. The row of least energy will not do, since some potentials plunge
// at short range.
std::size_t bottom_row(const std::vector<TableRow> &rows) {
  const auto rank = [&](std::size_t i) {
    const bool well = i > 0 && i + 1 < rows.size() && rows[i].energy < rows[i - 1].energy &&
                      rows[i].energy <= rows[i + 1].energy;
    return std::pair(!well, rows[i].energy);
  };
  std::size_t bottom = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) bottom = rank(i) < rank(bottom) ? i : bottom;
  return bottom;
}

// Where the tension rises through zero beside the bottom row, if it does.
double rest_length(const std::vector<TableRow> &rows, std::size_t bottom, const Table &table) {
  double low = rows[bottom > 0 ? bottom - 1 : 0].r;
  double high = rows[std::min(bottom + 1, rows.size() - 1)].r;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (table.derivative(1, middle) < 0 ? low : high) = middle;
  }
  return high;
}

// The cubic t + c1 d + c2 d² + c3 d³ that the tension follows from one row to the next.
struct Piece {
  double length, t, c1, c2, c3;

  double work() const {
    return length * (t + length * (c1 / 2 + length * (c2 / 3 + length * c3 / 4)));
  }
};

std::vector<Piece> spline_pieces(const std::vector<TableRow> &rows) {
  const std::vector<double> slope = spline_slopes(rows);
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    const double h = rows[i + 1].r - rows[i].r, mean = secant(rows[i], rows[i + 1]);
    pieces.push_back({h, rows[i].tension, slope[i], (3 * mean - 2 * slope[i] - slope[i + 1]) / h,
                      (slope[i] + slope[i + 1] - 2 * mean) / (h * h)});
  }
  return pieces;
}

std::vector<double> row_energies(const std::vector<TableRow> &rows,
                                 const std::vector<Piece> &pieces, std::size_t bottom) {
  std::vector<double> energy(rows.size());
  const auto set = [&](std::size_t i, double integral) {
    const double leeway = rows[i].rounding.energy;
    energy[i] = std::clamp(integral, rows[i].energy - leeway, rows[i].energy + leeway);
  };
  energy[bottom] = rows[bottom].energy;
  for (std::size_t i = bottom + 1; i < rows.size(); ++i) {
    set(i, energy[i - 1] + pieces[i - 1].work());
  }
  for (std::size_t i = bottom; i > 0; --i) set(i - 1, energy[i] - pieces[i - 1].work());
  return energy;
}

}  // namespace

std::vector<double> spline_table(const std::vector<TableRow> &rows, double end) {
  const std::vector<Piece> pieces = spline_pieces(rows);
  std::vector<TableRow> used{rows[0]};
  while (used.back().r < end) used.push_back(rows[used.size()]);
  const std::size_t bottom = bottom_row(used);
  const std::vector<double> energy = row_energies(used, pieces, bottom);
  used.back().r = end;

  std::vector<double> table{static_cast<double>(used.size()), 0}, tilts;
  for (std::size_t i = 0; i + 1 < used.size(); ++i) {
    const Piece &piece = pieces[i];
    table.insert(table.end(),
                 {rows[i].r, energy[i], piece.t, piece.c1 / 2, piece.c2 / 3, piece.c3 / 4});
    tilts.push_back((energy[i + 1] - energy[i] - piece.work()) / piece.length);
  }
  table.insert(table.end(), {end, 0, 0, 0, 0, static_cast<double>(tilts.size())});
  table.insert(table.end(), tilts.begin(), tilts.end());
  table[1] = rest_length(used, bottom, law_with<Table>(table.data()));
  return table;
}

}  // namespace cac
