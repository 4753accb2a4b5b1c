// The window that keeps its mesh and passes the material through it, a few sites a move.
#pragma once

#include "chain/window/window.h"

namespace cac {

class Conveyor : public Window {
 public:
  Conveyor(Options options, Site sites_a_move) : Window(std::move(options)), sites_(sites_a_move) {}

  // The undisturbed material ahead. Extrapolating the last element instead would let the state
  // ahead of the shock drift.
  struct Inflow {
    double position = 0;  // where that material has the chain's last site
    double spacing = 0;
    double velocity = 0;
  };

  Inflow &inflow() { return inflow_; }
  bool has_inflow() const { return inflow_.spacing > 0; }

  void prepare(const Model &model) override;
  void tick(double timestep) override;
  void save_or_restore(Record &record) override;

 private:
  double stride(const Mesh &mesh) const override {
    return static_cast<double>(sites_) * mesh.first_material().spacing;
  }
  std::optional<Move> next_move(const Model &model) override;

  Site sites_;
  Inflow inflow_;
  std::shared_ptr<const Transfer> transfer_;
};

}  // namespace cac
