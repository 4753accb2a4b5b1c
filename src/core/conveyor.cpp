#include "core/conveyor.h"

#include "core/error.h"

namespace cac {

void Conveyor::prepare(const Model &model) {
  if (model.mesh->layered()) {
    throw InputError("the conveyor feeds in one material and cannot carry a layered chain. ",
                     "Use fix cac/coarsen/refine");
  }
  Window::prepare(model);
  transfer_ = std::make_shared<Transfer>(*model.mesh, *model.mesh, 1);
}

void Conveyor::tick(double timestep) {
  Window::tick(timestep);
  inflow_.position += inflow_.velocity * timestep;
}

std::optional<Move> Conveyor::next_move(const Model &model) {
  const double spacing = stride(*model.mesh);
  const auto last_span = static_cast<double>(model.mesh->runs().back().span);
  const double next_x = inflow_.position + last_span * inflow_.spacing;
  inflow_.position += inflow_.spacing - spacing;
  return Move{model.mesh, transfer_, spacing, 1, spacing, next_x, inflow_.velocity};
}

void Conveyor::save_or_restore(Record &record) {
  Window::save_or_restore(record);
  record(inflow_.position, inflow_.spacing, inflow_.velocity);
}

}  // namespace cac
