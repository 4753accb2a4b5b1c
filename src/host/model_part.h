// A style that has a part in the equations of motion. The chain finds these among LAMMPS's pair
// style and fixes, so the styles need not know each other.
#pragma once

#include <string>

#include "kernels/engine.h"

namespace cac {

class ModelPart {
 public:
  virtual void contribute(Model & /*model*/) {}

  // Why the engine cannot do this style's work, or nothing.
  virtual std::string obstacle() const { return ""; }

  // Takes over what the engine did in its place.
  virtual void settle(const Engine::Account & /*account*/) {}

  virtual Window *window() { return nullptr; }

 protected:
  ~ModelPart() = default;  // LAMMPS deletes a style through its own base class
};

}  // namespace cac
