// A style that has a part in the equations of motion. The chain finds these among LAMMPS's pair
// style and fixes, so the styles need not know each other.
#pragma once

#include <string>

#include "chain/engine/engine.h"

namespace cac {

class ModelPart {
 public:
  // Adds its bond laws, end conditions or damping.
  virtual void add_to_model(Model & /*model*/) {}

  // Why the engine cannot do this style's work, or nothing.
  virtual std::string reason_not_to_fuse() const { return ""; }

  // Counts the steps that the engine took in its place, and their energy.
  virtual void add_tally(const Engine::Tally & /*tally*/) {}

  virtual Window *window() { return nullptr; }

 protected:
  ~ModelPart() = default;  // LAMMPS deletes a style through its own base class
};

}  // namespace cac
