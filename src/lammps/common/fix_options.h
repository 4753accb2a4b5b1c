// What a script says to the fixes that serve every kind of matter.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "lammps/common/setting.h"
#include "shock/end_condition.h"

namespace cac {

// A fix command as LAMMPS hands it over: ID, group, style, and then the style's own words.
struct FixCommand {
  LAMMPS_NS::LAMMPS *lmp;
  int count;
  char **words;

  Args args(std::string usage) const { return {count - 3, words + 3, std::move(usage)}; }
};

struct EndOption {
  EndKind kind = EndKind::kFree;
  Setting value;  // the velocity or the stress
};

using EndsOptions = std::array<EndOption, 2>;  // by side

struct WindowOptions {
  enum Kind { kConveyor, kCoarsenRefine };

  Kind kind = kConveyor;
  Setting speed;
  std::string tracked;          // the ID of the compute that steers, if one does
  std::optional<double> hold;   // the share of the free atoms that lies behind a tracked front
  std::optional<Index> stride;  // the sites that a conveyor passes in one move
};

}  // namespace cac
