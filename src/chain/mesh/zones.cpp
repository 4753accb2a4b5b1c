#include "chain/mesh/zones.h"

#include <algorithm>

#include "support/error.h"

namespace cac {

Zones::Zones(const Mesh &mesh, Index band)
    : size(mesh.size()), atoms(mesh.atoms()), window(atoms.widened(atoms.empty() ? 0 : -band)) {
  if (window.end >= window.begin) return;
  throw InputError("two damping bands of ", band, " atoms do not fit among ", atoms.size(),
                   " atoms. Give fix cac/langevin 'band ", atoms.size() / 2, "' or less");
}

double Zones::ramp(Index i) const {
  if (window.contains(i)) return 0;
  if (!atoms.contains(i)) return 1;
  const Index from_window = i < window.begin ? window.begin - i : i + 1 - window.end;
  return static_cast<double>(from_window) / static_cast<double>(window.begin - atoms.begin);
}

Index Zones::repeated_bond(Side end) const {
  const Index left = atoms.begin > 0 ? atoms.begin - 1 : window.begin;
  const Index right = atoms.end < size - 1 ? atoms.end : window.end - 2;
  return std::clamp<Index>(end == kLeft ? left : right, 0, size - 2);
}

}  // namespace cac
