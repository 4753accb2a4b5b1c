// run_style verlet/cac and verlet/cac/kk, also called cac and cac/kk
#include <algorithm>
#include <cmath>

#include "chain/engine/cpu.h"
#include "comm.h"
#include "domain.h"
#include "force.h"
#include "lammps/chain/handover.h"
#include "lammps/chain/styles/kokkos_loader.h"
#include "lammps/chain/styles/schedule.h"
#include "lammps/common/make_style.h"
#include "modify.h"
#include "neighbor.h"
#include "output.h"
#include "pair.h"
#include "support/args.h"
#include "timer.h"
#include "update.h"
#include "verlet.h"

namespace cac {
namespace {

using LAMMPS_NS::bigint;
using LAMMPS_NS::Timer;

// LAMMPS takes the first half of one step and the second half of a later one, at which something
// reads or changes the state. The engine takes all the steps that lie between.
class VerletCAC : public LAMMPS_NS::Verlet {
 public:
  VerletCAC(LAMMPS *host, std::string name, std::string device, std::unique_ptr<Executor> executor)
      : Verlet(host, 0, nullptr),
        name_(std::move(name)),
        device_(std::move(device)),
        executor_(std::move(executor)) {
    Chain::of(lmp, "Use run_style verlet");
  }

  void init() override {
    guarded(lmp, "run_style", name_, [&] {
      if (force->kspace != nullptr) {
        throw InputError("a chain has no long-range forces. Remove kspace_style");
      }
    });
    Verlet::init();
  }

  void setup(int verbose) override {
    const std::string reason = reason_not_to_fuse(lmp);
    const std::string report =
        reason.empty() ? " fuses steps on " + device_ : " takes ordinary steps, since " + reason;
    if (report != reported_) note(lmp, "Run style " + name_ + report);
    reported_ = report;
    Verlet::setup(verbose);
  }

  void run(int steps) override {
    guarded(lmp, "run_style", name_, [&] {
      if (reason_not_to_fuse(lmp).empty()) return run_fused(steps);
      Verlet::run(steps);
    });
  }

 private:
  void run_fused(int steps) {
    Chain &chain = Chain::of(lmp);
    std::optional<Engine> own_engine;
    Engine &engine =
        executor_ ? own_engine.emplace(*executor_, chain.network()) : chain.cpu_engine();
    const bigint first = update->ntimestep, last = first + steps;
    const MpiNetwork::Traffic before = chain.network().traffic();
    clock_checks_ = 0;
    while (update->ntimestep < last && !timer->check_timeout(clock_checks_++)) {
      start_step();
      const bigint distance = std::min(next_watched_step(lmp), last) - update->ntimestep;
      if (distance >= kFewestFusedSteps) take_fused_steps(chain, engine, distance);
      finish_step(distance >= kFewestFusedSteps || neighbor->decide() != 0);
    }
    if (update->ntimestep < last) update->nsteps = static_cast<int>(update->ntimestep - first);
    const MpiNetwork::Traffic &after = chain.network().traffic();
    if (timer->has_full() && comm->nprocs > 1) {
      note(lmp, message("Run style ", name_, " sent ", after.messages - before.messages,
                        " messages of ", after.bytes - before.bytes, " bytes in all from rank 0"));
    }
  }

  void start_step() {
    ev_set(++update->ntimestep);
    timer->stamp();
    modify->initial_integrate(vflag);
    modify->post_integrate();
    timer->stamp(Timer::MODIFY);
  }

  void take_fused_steps(Chain &chain, Engine &engine, bigint steps) {
    Window *window = nullptr;
    for (ModelPart *part : chain.parts()) window = window != nullptr ? window : part->window();
    load(chain, engine);
    timer->stamp(Timer::COMM);
    // A few times a second, look whether `timer timeout` has struck.
    const bigint batch =
        std::clamp<bigint>(bigint{200'000'000} * comm->nprocs / chain.mesh().size(), 256, 5000);
    for (bigint left = steps; left > 0; left -= batch) {
      if (!engine.run(std::min(left, batch), window) || out_of_time()) break;
    }
    timer->stamp(Timer::PAIR);
    store(chain, engine);
    update->ntimestep += engine.tally().steps;
    ev_set(update->ntimestep);
    timer->stamp(Timer::COMM);
  }

  // The timer reads its clock on every tenth call, unless the script says otherwise.
  bool out_of_time() {
    for (int call = 0; call < 10; ++call) {
      if (timer->check_timeout(clock_checks_++)) return true;
    }
    return false;
  }

  // The rest of a Verlet step. A fused script has no bonds, k-space or tilt.
  void finish_step(bool reneighbour) {
    if (reneighbour) exchange_atoms();
    force_clear();
    modify->pre_force(vflag);
    force->pair->compute(eflag, vflag);
    timer->stamp(Timer::PAIR);
    modify->post_force(vflag);
    modify->final_integrate();
    modify->end_of_step();
    timer->stamp(Timer::MODIFY);
    if (update->ntimestep != output->next) return;
    output->write(update->ntimestep);
    timer->stamp(Timer::OUTPUT);
  }

  void exchange_atoms() {
    modify->pre_exchange();
    domain->pbc();
    if (domain->box_change != 0) {
      domain->reset_box();
      comm->setup();
    }
    comm->exchange();
    comm->borders();
    modify->pre_neighbor();
    neighbor->build(1);
    timer->stamp(Timer::COMM);
  }

  std::string name_;
  std::string device_;
  std::unique_ptr<Executor> executor_;  // without one, the chain's own CPU engine works
  std::string reported_;
  int clock_checks_ = 0;
};

}  // namespace

LAMMPS_NS::Integrate *make_run_style_verlet_cac(LAMMPS *lmp, int narg, char **arg) {
  const std::string name = lmp->update->integrate_style;  // as the script calls it
  return guarded(lmp, "run_style", name, [&] {
    Args(narg, arg, "run_style " + name).finish();
    return new VerletCAC(lmp, name, cpu::instruction_set(), nullptr);
  });
}

LAMMPS_NS::Integrate *make_run_style_verlet_cac_kokkos(LAMMPS *lmp, int narg, char **arg) {
  const std::string name = lmp->update->integrate_style;
  return guarded(lmp, "run_style", name, [&] {
    Args args(narg, arg, "run_style " + name + " [team N]");
    const auto team_size =
        static_cast<int>(args.accept("team") ? args.integer("team", 1, 1024) : 0);
    args.finish();
    auto [executor, space] = load_kokkos(team_size);
    return new VerletCAC(lmp, name, space, std::move(executor));
  });
}

}  // namespace cac
