#include "host/window_fix.h"

#include <cstring>

#include "compute.h"
#include "core/text.h"
#include "host/handover.h"
#include "modify.h"
#include "output.h"
#include "timer.h"
#include "update.h"

namespace cac {

WindowFix::WindowFix(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg) : ChainFix(lmp, narg, arg) {
  require_group_all();
  vector_flag = 1;
  size_vector = 3;
  extvector = 0;
  force_reneighbor = 1;
  next_reneighbor = -1;
}

Window::Options WindowFix::read_options(Args args, const std::function<bool(Args &)> &read_own) {
  speed_ = Setting(args, "the speed", kNotNegative);
  while (args.more()) {
    if (args.accept("track")) {
      tracked_ = args.word("the ID of a compute cac/shock");
    } else if (!read_own || !read_own(args)) {
      args.finish();
    }
  }
  return {speed_.value(), !tracked_.empty(),
          [this](const std::string &text) { warn(lmp, message("fix ", style, ": ", text)); }};
}

int WindowFix::setmask() {
  return LAMMPS_NS::FixConst::POST_INTEGRATE | LAMMPS_NS::FixConst::PRE_EXCHANGE;
}

void WindowFix::init() {
  guard([&] {
    require_only<WindowFix>("window");
    if (tracked_.empty()) return;
    const LAMMPS_NS::Compute *compute = modify->get_compute_by_id(tracked_);
    if (compute == nullptr || std::strcmp(compute->style, "cac/shock") != 0) {
      const bool prefixed = starts_with(tracked_, "c_");
      throw InputError(
          "track names '", tracked_, "', which is no compute cac/shock. ",
          prefixed ? "Leave out the c_" : "Add 'compute " + tracked_ + " all cac/shock'");
    }
  });
}

void WindowFix::refresh_speed() {
  speed_.refresh(lmp);
  window()->set_speed(speed_.value());
}

void WindowFix::setup(int /*vflag*/) {
  guard([&] {
    stop_step_ = -1;
    refresh_speed();
    window()->prepare(chain().model_with_forces());
  });
}

std::string WindowFix::obstacle() const {
  return speed_.varies() && tracked_.empty() ? "reads a variable" : "";
}

void WindowFix::post_integrate() {
  if (update->ntimestep == stop_step_) return stop_run();
  guard([&] {
    if (tracked_.empty()) refresh_speed();
    window()->tick(update->dt);
    if (window()->wants_look()) window()->look(chain().bin_velocities(), chain().model());
    if (window()->due()) next_reneighbor = update->ntimestep;
  });
}

void WindowFix::pre_exchange() {
  if (!window()->due() || update->ntimestep == stop_step_) return;
  guard([&] {
    Chain &now = chain();
    load(now, now.cpu_engine());
    if (now.cpu_engine().move(*window())) return store(now, now.cpu_engine());
    stop_step_ = update->ntimestep + 1;
    modify->addstep_compute_all(stop_step_);
  });
}

// As fix halt does, but with a last line of thermodynamic output.
void WindowFix::stop_run() {
  note(lmp, message("Fix ", style, " stops the run at step ", update->ntimestep, ": after ",
                    window()->distance(), " the window has reached the end of the specimen"));
  output->next = output->next_thermo = update->ntimestep;
  timer->force_timeout();
}

double WindowFix::compute_vector(int column) {
  if (column == 0) return window()->distance();
  return column == 1 ? window()->speed() : static_cast<double>(window()->moves());
}

}  // namespace cac
