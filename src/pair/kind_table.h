// Four coefficients for each kind of atom, bond or angle.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "pair/row.h"

namespace cac::pair {

struct KindTable {
  // Kinds are numbered in the order in which they are added.
  void add(const std::array<double, 4> &values) {
    Row row{};
    std::transform(values.begin(), values.end(), row.items,
                   [](double value) { return static_cast<float>(value); });
    uniform = uniform && (rows.empty() || std::equal(row.items, row.items + 4, rows[0].items));
    for (int k = 0; k < 4 && rows.size() < kWidestVector; ++k)
      columns[k][rows.size()] = row.items[k];
    rows.push_back(row);
    kinds = static_cast<int>(rows.size());
  }

  std::vector<Row> rows;
  float columns[4][kWidestVector] = {};  // of the first rows, for a table that fits in a vector
  int kinds = 0;
  bool uniform = true;  // whether all rows are the same
};

}  // namespace cac::pair
