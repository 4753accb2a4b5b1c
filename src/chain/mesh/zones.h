// The parts of a chain, from left to right: nodes, band, window, band, nodes.
#pragma once

#include "chain/mesh/mesh.h"

namespace cac {

struct Zones {
  Index size;
  Range atoms;
  Range window;  // the undamped atoms

  // Throws if the two bands would overlap.
  Zones(const Mesh &mesh, Index band);

  // -2 for the left nodes, up to 2 for the right nodes.
  int of(Index i) const {
    if (window.contains(i)) return 0;
    return (side(i) == kLeft ? -1 : 1) * (atoms.contains(i) ? 1 : 2);
  }

  Side side(Index i) const { return i < window.begin ? kLeft : kRight; }

  // The share of full damping: 1 on nodes, falling linearly through a band, 0 in the window.
  double ramp(Index i) const;

  // The bond whose tension a semi-periodic end repeats: the element at that side's interface or,
  // on a side without one, the bond at the band's inner edge.
  Index repeated_bond(Side end) const;
};

}  // namespace cac
