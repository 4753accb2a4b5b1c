// Notices when the matter behind a front does not move with the piston that drives it.
//
// A cold crystal rings behind an elastic front, and that ringing stands still in the window. Once
// it reaches the rear band, the band meets it always at one phase, and so pushes too hard or too
// little.
#pragma once

#include <optional>
#include <string>

#include "specimen/window/cells.h"

namespace cac {

class PistonCheck {
 public:
  // Call now and then, with the free slices and the distance that the window has moved. The flow is
  // averaged while the window moves by its own length. Returns a warning, once.
  std::optional<std::string> follow(const Specimen &specimen, const SliceTable &table,
                                    double distance);

 private:
  std::optional<double> piston_;
  double lap_start_ = 0;
  double flow_sum_ = 0;
  int readings_ = 0;
  bool done_ = false;
};

}  // namespace cac
