// fix cac/conveyor
#include "atom.h"
#include "core/conveyor.h"
#include "core/profile.h"
#include "host/window_fix.h"
#include "styles/styles.h"

namespace cac {
namespace {

class FixCACConveyor : public WindowFix {
 public:
  FixCACConveyor(LAMMPS *host, int narg, char **arg)
      : WindowFix(host, narg, arg),
        conveyor_(read_conveyor(
            {narg - 3, arg + 3, "fix ID all cac/conveyor SPEED [track COMPUTE-ID] [stride N]"})) {}

  Window *window() override { return &conveyor_; }

  void setup(int vflag) override {
    WindowFix::setup(vflag);
    guard([&] {
      if (!conveyor_.has_inflow()) measure_inflow();
      follow_last_particle();
    });
  }

  void post_integrate() override {
    guard([&] {
      const Model model = chain().model();
      if (model.damping && !model.damping->local) {
        conveyor_.inflow().velocity = model.drive.flow[kRight];
      }
    });
    stepped_ = true;
    WindowFix::post_integrate();
  }

  void post_run() override {
    guard([&] { follow_last_particle(); });
  }

 private:
  Conveyor read_conveyor(const Args &words) {
    Site stride = 1;
    Window::Options options = read_options(words, [&](Args &args) {
      if (!args.accept("stride")) return false;
      stride = args.integer("stride", 1, Mesh::kMostSites);
      return true;
    });
    return {std::move(options), stride};
  }

  void save_or_restore(Record &record) override {
    if (!record.reading()) follow_last_particle();
    WindowFix::save_or_restore(record);
    record(last_position_);
  }

  double position_of(Index particle) {
    Chain &now = chain();
    return now.network().total(
        now.own().contains(particle) ? atom->x[now.ownership().local(particle)][0] : 0);
  }

  // The material that comes in is like that of the nodes ahead when the conveyor first runs.
  void measure_inflow() {
    Chain &now = chain();
    const Particle first = now.mesh().at(now.mesh().atoms().end),
                   last = now.mesh().at(now.mesh().size() - 1);
    std::array<HeatSums, 1> ahead;
    now.for_each_own([&](const Particle &particle, int i) {
      if (particle.index() >= first.index()) ahead[0].add(atom->rmass[i], atom->v[i][0]);
    });
    now.network().sum_each(ahead);
    last_position_ = position_of(last.index());
    const double length = last_position_ - position_of(first.index());
    conveyor_.inflow() = {last_position_, length / static_cast<double>(last.site() - first.site()),
                          ahead[0].flow()};
  }

  // If a command between two runs displaces the chain, the material beyond it goes along.
  void follow_last_particle() {
    const double position = position_of(chain().mesh().size() - 1);
    if (!stepped_) conveyor_.inflow().position += position - last_position_;
    last_position_ = position;
    stepped_ = false;
  }

  Conveyor conveyor_;
  double last_position_ = 0;
  bool stepped_ = false;  // since last_position_ was taken
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_conveyor(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<FixCACConveyor>("fix", lmp, narg, arg);
}

}  // namespace cac
