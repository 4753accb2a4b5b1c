// A specimen's state along x, from sums over its slices and from its elements.
#pragma once

#include <optional>
#include <vector>

#include "shock/waves.h"
#include "specimen/window/specimen.h"

namespace cac {

// Only doubles, so that ranks can add theirs up.
struct SliceSums {
  HeatSums motion[3];       // by direction
  double displacement = 0;  // Σ m (x - x0), with x in the box
  double virial[3] = {};    // Σ r f by direction; only where stresses are asked for
  double potential = 0;

  double mass() const { return motion[0].mass; }
  double velocity() const { return motion[0].flow(); }
  double mean_displacement() const { return displacement / mass(); }
};

// The sums of some slices in a row.
struct SliceTable {
  Range slices;
  std::vector<SliceSums> sums;

  const SliceSums &operator[](Index slice) const { return sums[slice - slices.begin]; }
};

// One cell for each slice of the table.
std::vector<Cell> slice_cells(const Specimen &specimen, const SliceTable &table,
                              const Units &units);

// One cell for each element of a side, outwards from the interface, which is at `x` in the box.
std::vector<Cell> element_cells(const Specimen &specimen, Side side, double x, const Units &units);

// In reference positions, with the offset from the middle of the free atoms.
std::optional<Front> find_front_among_atoms(const Specimen &specimen, const SliceTable &table,
                                            Wave wave);

// The same, but the first wave may also be in the elements ahead.
std::optional<Front> find_front(const Specimen &specimen, const SliceTable &table, Wave wave);

}  // namespace cac
