#include "chain/window/conveyor.h"

#include "support/error.h"

namespace cac {

void Conveyor::prepare(const Model &model) {
  if (model.mesh->layered()) {
    throw InputError("the conveyor feeds in one material and cannot carry a layered chain. ",
                     "Use fix cac/coarsen/refine");
  }
  Window::prepare(model);
  if (const Site span = model.mesh->segments().back().span; sites_ > span) {
    throw InputError("the stride ", sites_, " is above the last particle's span ", span,
                     ". Lower it");
  }
  transfer_ = std::make_shared<Transfer>(*model.mesh, *model.mesh, sites_);
}

void Conveyor::tick(double timestep) {
  Window::tick(timestep);
  inflow_.position += inflow_.velocity * timestep;
}

std::optional<Move> Conveyor::next_move(const Model &model) {
  const double distance = stride(*model.mesh);
  const auto last_span = static_cast<double>(model.mesh->segments().back().span);
  const double next_x = inflow_.position + last_span * inflow_.spacing;
  inflow_.position += static_cast<double>(sites_) * inflow_.spacing - distance;
  return Move{model.mesh, transfer_, distance, sites_, distance, next_x, inflow_.velocity};
}

void Conveyor::save_or_restore(Record &record) {
  Window::save_or_restore(record);
  record(inflow_.position, inflow_.spacing, inflow_.velocity);
}

}  // namespace cac
