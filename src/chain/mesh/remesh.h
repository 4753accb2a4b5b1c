// The mesh after one move of the coarsen-refine window.
#pragma once

#include <optional>

#include "chain/mesh/mesh.h"

namespace cac {

// How long elements may be on one side of the atoms.
struct Grading {
  Site base = 0;      // the span at the interface
  double growth = 0;  // more span per site of distance from it

  bool allows(Site span, Site distance) const {
    return static_cast<double>(span) <=
           static_cast<double>(base) + growth * static_cast<double>(distance);
  }
};

// What the window keeps as it was when it started.
struct MeshShape {
  Index atoms = 0;
  Grading behind;
  Grading ahead;

  // The mesh must have an element on either side of its atoms.
  static MeshShape of(const Mesh &mesh);
};

// Turns the first element ahead into atoms and the surplus atoms behind into elements. Splits what
// comes too near and merges what falls behind, never across two materials; with `keep_joints`, the
// bond that joins two layers stays a single bond, since it has a law of its own.
// Gives nothing at the last element.
std::optional<Mesh> coarsen_and_refine(const Mesh &mesh, const MeshShape &shape, bool keep_joints);

}  // namespace cac
