// What fix cac/conveyor and fix cac/coarsen/refine have in common, on every kind of matter.
#pragma once

#include "lammps/common/matter.h"
#include "lammps/common/matter_fix.h"

namespace cac {

class WindowFix : public MatterFix {
 public:
  WindowFix(const FixCommand &command, WindowOptions options);

  void init() override;
  double compute_vector(int column) override;

  const WindowOptions &options() const { return options_; }

 protected:
  // The columns of the fix's vector.
  struct Progress {
    double distance;
    double speed;
    double moves;
    double frame;  // what to add to x for the laboratory's frame
  };

  virtual Progress progress() = 0;

  bool tracks() const { return !options_.tracked.empty(); }

  std::optional<Wave> tracked_wave() const { return wave_; }

  // Collective, since it may be a variable.
  double given_speed();

  void warn(const std::string &text) const;

 private:
  WindowOptions options_;
  std::optional<Wave> wave_;
};

}  // namespace cac
