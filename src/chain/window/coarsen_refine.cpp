#include "chain/window/coarsen_refine.h"

#include <algorithm>

#include "support/error.h"

namespace cac {

void CoarsenRefine::prepare(const Model &model) {
  Window::prepare(model);
  if (shape_.atoms == 0) shape_ = MeshShape::of(*model.mesh);
  const Site widest = std::max(shape_.behind.base, shape_.ahead.base);
  if (shape_.atoms < 2 * widest) {
    throw InputError("the ", shape_.atoms, " atoms must cover two of the elements beside them, ",
                     "whose span is ", widest,
                     ". Add atoms, or lead up to that span with 'graded'");
  }
}

std::optional<Move> CoarsenRefine::next_move(const Model &model) {
  const Mesh &old = *model.mesh;
  auto mesh = coarsen_and_refine(old, shape_, model.field->has_overrides());
  if (!mesh) return std::nullopt;
  Move move;
  move.mesh = std::make_shared<Mesh>(std::move(*mesh));
  move.transfer = std::make_shared<Transfer>(old, *move.mesh, 0);
  move.distance =
      move.mesh->at(move.mesh->atoms().end).position() - old.at(old.atoms().end).position();
  return move;
}

void CoarsenRefine::save_or_restore(Record &record) {
  Window::save_or_restore(record);
  record(shape_.atoms, shape_.behind.base, shape_.behind.growth, shape_.ahead.base,
         shape_.ahead.growth);
}

}  // namespace cac
