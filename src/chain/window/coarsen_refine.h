// The window that leaves the material at rest and moves the atoms through it, an element a move.
#pragma once

#include "chain/mesh/remesh.h"
#include "chain/window/window.h"

namespace cac {

class CoarsenRefine : public Window {
 public:
  using Window::Window;

  void prepare(const Model &model) override;
  void save_or_restore(Record &record) override;

 private:
  double stride(const Mesh &mesh) const override { return mesh.at(mesh.atoms().end).bond_length(); }
  std::optional<Move> next_move(const Model &model) override;

  MeshShape shape_;
};

}  // namespace cac
