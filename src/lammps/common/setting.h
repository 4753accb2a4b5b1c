// An argument of a fix that is a number, or an equal-style variable given as v_name.
#pragma once

#include <string>

#include "lammps.h"
#include "support/args.h"

namespace cac {

class Setting {
 public:
  Setting() = default;
  Setting(Args &args, std::string what, const Bounds &bounds = kAnyNumber);

  bool varies() const { return !variable_.empty(); }

  // As of the last refresh.
  double value() const { return value_; }

  // Collective, since the variable may use computes.
  void refresh(LAMMPS_NS::LAMMPS *lmp);

 private:
  std::string what_;
  Bounds bounds_ = kAnyNumber;
  std::string variable_;
  double value_ = 0;
};

}  // namespace cac
