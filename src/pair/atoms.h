// What the pair kernels see of the host's atoms, and what they give back.
#pragma once

#include <array>
#include <cstddef>

namespace cac::pair {

// The owned atoms come first, and then the ghosts.
struct Atoms {
  const double *x = nullptr;  // three numbers per atom
  const int *type = nullptr;  // counted from 1
  int owned = 0;
  int all = 0;

  // Whether a pair with a ghost is listed once, and the host sends the ghost's share to its owner.
  // Otherwise the ghost's owner lists that pair too.
  bool newton = true;

  const double *position(int atom) const { return x + 3 * static_cast<std::size_t>(atom); }
  int receiving() const { return newton ? all : owned; }

  double distance_squared(int i, int j) const {
    const double *a = position(i), *b = position(j);
    const double dx = a[0] - b[0], dy = a[1] - b[1], dz = a[2] - b[2];
    return dx * dx + dy * dy + dz * dz;
  }
};

// The kernels add to these. A tally that is not wanted stays null. Virials are in the order
// xx, yy, zz, xy, xz, yz.
struct Results {
  double *force = nullptr;  // three numbers per atom
  double *energy = nullptr;
  double *virial = nullptr;
  double *atom_energy = nullptr;
  double *atom_virial = nullptr;  // six numbers per atom

  bool per_atom() const { return atom_energy != nullptr || atom_virial != nullptr; }
  bool any_energy() const { return energy != nullptr || atom_energy != nullptr; }
  bool totals() const { return energy != nullptr || virial != nullptr; }

  void add_totals(double more_energy, const std::array<double, 6> &more_virial) const {
    if (energy != nullptr) *energy += more_energy;
    for (int k = 0; virial != nullptr && k < 6; ++k) virial[k] += more_virial[k];
  }
};

// The bounding box of all atoms.
struct Bounds {
  explicit Bounds(const Atoms &of);

  // Not finite if a coordinate is not.
  double longest_edge() const;

  int atoms;
  std::array<double, 3> low{};
  std::array<double, 3> edge{};
};

}  // namespace cac::pair
