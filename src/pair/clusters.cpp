#include "pair/clusters.h"

#include <cmath>

namespace cac::pair {

// Clusters are most compact as cubes. The density is that which the atoms see around them, since
// much of the box may be empty.
double Clusters::column_width(const Atoms &atoms, const Bounds &bounds, double reach) {
  const Grid cubes(bounds, reach, reach, reach);
  starts_.assign(cubes.bins(), 0);
  for (int i = 0; i < atoms.all; ++i) ++starts_[cubes.bin(atoms.position(i))];
  double squares = 1;
  for (const double count : starts_) squares += count * count;
  const double clusters_in_cube = squares / (atoms.all + 1) / kQuad;
  return reach / (bounds.edge[2] > 0 ? std::cbrt(clusters_in_cube) : std::sqrt(clusters_in_cube));
}

Grid Clusters::sort(const Atoms &atoms, double reach) {
  const Bounds bounds(atoms);
  const double width = column_width(atoms, bounds, reach);
  const Grid grid(bounds, reach, width, width / kQuad);

  // A counting sort, which fills each bin from its end.
  starts_.assign(grid.bins() + 1, 0);
  for (int i = 0; i < atoms.all; ++i) ++starts_[grid.bin(atoms.position(i))];
  slots_ = 0;
  for (int first = 0, bins = grid.count(2); first < grid.bins(); first += bins) {
    for (int bin = first; bin < first + bins; ++bin) starts_[bin] = slots_ += starts_[bin];
    slots_ = static_cast<int>(round_up(slots_, kQuad));
  }
  starts_.back() = slots_;
  std::fill_n(atoms_.reserve(slots_), slots_, -1);
  for (int i = atoms.all - 1; i >= 0; --i) atoms_[--starts_[grid.bin(atoms.position(i))]] = i;
  for (int slot = 1; slot < slots_; ++slot) {
    if (atoms_[slot] < 0) atoms_[slot] = atoms_[slot - 1];
  }
  clusters_.reserve(count());
  return grid;
}

void Clusters::set_positions(const Atoms &atoms, FixedPoint::Scale scale) {
  clusters_.reserve(count());
  const int *atom = atoms_.data();
  for (Cluster *cluster = data(), *end = cluster + count(); cluster != end; ++cluster) {
    for (int k = 0; k < kQuad; ++k) {
      const double *x = atoms.position(*atom++);
      for (int d = 0; d < 3; ++d) cluster->coordinates[d][k] = scale(x, d);
    }
  }
}

void Clusters::set_embedding_slopes(const double *of_atom) {
  const int *atom = atoms_.data();
  for (Cluster *cluster = data(), *end = cluster + count(); cluster != end; ++cluster) {
    for (float &slope : cluster->embedding_slope) slope = static_cast<float>(of_atom[*atom++]);
  }
}

void Clusters::set_labels(const Atoms &atoms, const std::vector<int> &of_type) {
  std::transform(atoms_.data(), atoms_.data() + slots_, labels_.reserve(slots_),
                 [&](int atom) { return of_type[atoms.type[atom]]; });
}

}  // namespace cac::pair
