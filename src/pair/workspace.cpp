#include "pair/workspace.h"

#include <cstring>

namespace cac::pair {

void Sums::clear(const Atoms &atoms, const Results &wanted) {
  const auto clear_rows = [&](Buffer<Row> &rows) {
    const auto count = static_cast<std::size_t>(atoms.all) + 1;
    std::memset(rows.reserve(count), 0, count * sizeof(Row));
  };
  clear_rows(force);
  if (wanted.per_atom()) {
    clear_rows(normal);
    clear_rows(shear);
  }
  energy = 0;
  virial = {};
}

void Sums::hand_over(const Atoms &atoms, double unit, const Results &results) const {
  const auto count = static_cast<std::size_t>(atoms.receiving());
  const double per_unit = 1 / unit;
  const Row *forces = force.data();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t d = 0; d < 3; ++d) results.force[3 * i + d] += forces[i].items[d] * per_unit;
  }
  results.add_totals(energy, virial);
  for (std::size_t i = 0; results.atom_energy != nullptr && i < count; ++i)
    results.atom_energy[i] += 0.5 * normal[i].items[3];
  for (std::size_t i = 0; results.atom_virial != nullptr && i < count; ++i) {
    for (std::size_t d = 0; d < 3; ++d) {
      results.atom_virial[6 * i + d] += 0.5 * normal[i].items[d];
      results.atom_virial[6 * i + 3 + d] += 0.5 * shear[i].items[d];
    }
  }
}

}  // namespace cac::pair
