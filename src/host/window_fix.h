// What fix cac/conveyor and fix cac/coarsen/refine share: they drive a Window one step at a time.
#pragma once

#include "host/chain_fix.h"
#include "host/setting.h"

namespace cac {

class WindowFix : public ChainFix {
 public:
  WindowFix(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg);

  int setmask() override;
  void init() override;
  void setup(int vflag) override;
  void post_integrate() override;
  void pre_exchange() override;
  double compute_vector(int column) override;

  std::string obstacle() const override;
  void settle(const Engine::Account &account) override { book_added_energy(account.window_energy); }

 protected:
  // Reads SPEED and the keywords. `read_own` takes one of the subclass's, if that comes next.
  Window::Options read_options(Args args, const std::function<bool(Args &)> &read_own = {});

  void save_or_restore(Record &record) override { window()->save_or_restore(record); }

 private:
  void refresh_speed();
  void stop_run();

  Setting speed_;
  std::string tracked_;               // the ID of the compute that steers
  LAMMPS_NS::bigint stop_step_ = -1;  // a step after the specimen's end, so that it has energies
};

}  // namespace cac
