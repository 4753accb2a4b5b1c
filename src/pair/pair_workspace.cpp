#include "pair/pair_workspace.h"

namespace cac::pair {
namespace {

// Calls `take(atom, part)` for each slot whose atom is below `end`. `part(k)` is its sum k.
template <class Take>
void for_slots(const Clusters &clusters, const Scratch<ClusterSum> &sums, int end, Take take) {
  const int *atom = clusters.atoms();
  for (const ClusterSum *sum = sums.data(), *last = sum + clusters.count(); sum != last; ++sum) {
    for (int slot = 0; slot < kQuad; ++slot, ++atom) {
      if (*atom >= end) continue;
      take(static_cast<std::size_t>(*atom),
           [&](std::size_t k) -> double { return sum->parts[k].items[slot]; });
    }
  }
}

}  // namespace

void PairSums::clear(const Clusters &clusters, const Results &wanted) {
  const auto clear_sums = [count = clusters.count()](Scratch<ClusterSum> &sums) {
    std::memset(sums.reserve(count), 0, count * sizeof(ClusterSum));
  };
  clear_sums(force);
  if (wanted.per_atom()) {
    clear_sums(normal);
    clear_sums(shear);
  }
  energy = 0;
  virial = {};
}

void PairSums::hand_over(const Atoms &atoms, const Clusters &clusters, double unit,
                         const Results &results) const {
  const int end = atoms.receiving();
  for_slots(clusters, force, end, [f = results.force, per_unit = 1 / unit](auto i, auto part) {
    for (std::size_t d = 0; d < 3; ++d) f[3 * i + d] += part(d) * per_unit;
  });
  results.add_totals(energy, virial);
  if (results.atom_energy != nullptr) {
    for_slots(clusters, normal, end,
              [&](auto i, auto part) { results.atom_energy[i] += part(3) / 2; });
  }
  for (std::size_t half = 0; results.atom_virial != nullptr && half < 2; ++half) {
    for_slots(clusters, half == 0 ? normal : shear, end, [&](auto i, auto part) {
      for (std::size_t d = 0; d < 3; ++d) results.atom_virial[6 * i + 3 * half + d] += part(d) / 2;
    });
  }
}

// Backwards, so that an atom's own slot comes after its repeats.
void PairSums::hand_over_totals(const Clusters &clusters, double *of_atom) const {
  for (int c = clusters.count() - 1; c >= 0; --c) {
    double totals[kQuad] = {};
    for (const Row &part : force[c].parts) {
      for (int k = 0; k < kQuad; ++k) totals[k] += part.items[k];
    }
    for (int k = kQuad - 1; k >= 0; --k) of_atom[clusters.atom(kQuad * c + k)] = totals[k];
  }
}

bool PairWorkspace::update(const Atoms &atoms) {
  if (!fixed.holds(atoms)) return false;
  clusters.set_positions(atoms, fixed.scale());
  return true;
}

bool Pass::settle(int first_slot, int second_slot) {
  const int i = workspace.clusters.atom(first_slot), j = workspace.clusters.atom(second_slot);
  const double squared = atoms.distance_squared(i, j), unit = workspace.fixed.unit();
  if (squared < overlap_squared * unit * unit) overlaps = true;
  return cutoffs.holds(atoms.type[i], atoms.type[j], squared);
}

}  // namespace cac::pair
