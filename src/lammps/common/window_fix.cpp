#include "lammps/common/window_fix.h"

#include "compute.h"
#include "modify.h"
#include "support/text.h"

namespace cac {

WindowFix::WindowFix(const FixCommand &command, WindowOptions options)
    : MatterFix(command), options_(std::move(options)) {
  require_group_all();
  vector_flag = 1;
  size_vector = 4;
  extvector = 0;
  force_reneighbor = 1;
  next_reneighbor = -1;
}

void WindowFix::init() {
  guard([&] {
    require_only<WindowFix>("window");
    if (!tracks()) return;
    const std::string &tracked = options_.tracked;
    const auto *finder = dynamic_cast<FrontFinder *>(modify->get_compute_by_id(tracked));
    if (finder == nullptr) {
      const bool prefixed = starts_with(tracked, "c_");
      throw InputError(
          "track names '", tracked, "', which is no compute cac/shock. ",
          prefixed ? "Leave out the c_" : "Add 'compute " + tracked + " all cac/shock'");
    }
    wave_ = finder->wave();
  });
}

double WindowFix::given_speed() {
  options_.speed.refresh(lmp);
  return options_.speed.value();
}

void WindowFix::warn(const std::string &text) const {
  cac::warn(lmp, message("fix ", style, ": ", text));
}

double WindowFix::compute_vector(int column) {
  const Progress now = progress();
  return std::array{now.distance, now.speed, now.moves, now.frame}[column];
}

}  // namespace cac
