// fix cac/langevin
#include <cmath>

#include "atom.h"
#include "chain/engine/cpu.h"
#include "force.h"
#include "lammps/chain/chain_fix.h"
#include "lammps/common/make_style.h"
#include "lammps/common/setting.h"
#include "update.h"

namespace cac {
namespace {

struct LangevinOptions {
  std::array<Setting, 2> temperature;
  std::array<Setting, 2> flow;
  std::uint32_t seed = 0;
  Damping damping{100, std::nullopt, false};
  bool thermal = false;

  bool temperature_varies() const {
    return temperature[kLeft].varies() || temperature[kRight].varies();
  }
};

LangevinOptions read_options(Args args) {
  LangevinOptions options;
  options.temperature = {Setting(args, "the left temperature", kNotNegative),
                         Setting(args, "the right temperature", kNotNegative)};
  options.seed = args.seed();
  while (args.more()) {
    if (args.accept("velocity")) {
      options.flow = {};
      options.damping.local = args.accept("local");
      if (options.damping.local) continue;
      options.flow = {Setting(args, "the left velocity"), Setting(args, "the right velocity")};
    } else if (args.accept("band")) {
      options.damping.band = args.integer("band", 0, 1'000'000'000);
    } else if (args.accept("zeta")) {
      options.damping.rate = args.number("zeta", kNotNegative);
    } else if (args.accept("every")) {
      options.damping.every = static_cast<int>(args.integer("every", 1, 1'000'000));
    } else if (args.accept("thermal")) {
      options.thermal = args.choice("thermal", {"no", "yes"}) == 1;
    } else {
      args.finish();
    }
  }
  if (options.thermal && options.temperature_varies()) {
    args.fail("'thermal yes' needs temperatures that are numbers, not variables");
  }
  return options;
}

class FixCACLangevin : public ChainFix<> {
 public:
  FixCACLangevin(LAMMPS *host, int narg, char **arg)
      : ChainFix({host, narg, arg}),
        options_(read_options({narg - 3, arg + 3,
                               "fix ID GROUP cac/langevin TL TR SEED [velocity VL VR | velocity "
                               "local] [band N] [zeta Z] [thermal yes|no] [every N]"})),
        step_(update->ntimestep) {
    nevery = 1;
    if (options_.damping.local || options_.thermal) require_group_all();
  }

  int setmask() override { return LAMMPS_NS::FixConst::END_OF_STEP; }

  void init() override {
    guard([&] {
      require_only<FixCACLangevin>("thermostat");
      chain().plan();  // so that its errors name this fix
    });
  }

  void add_to_model(Model &model) override {
    model.damping = options_.damping;
    model.drive.noise = {options_.seed, NoiseStream::kThermostat, step_};
    std::array<double, 2> kt{};
    for (const Side side : {kLeft, kRight}) {
      kt[side] = model.units.boltz * options_.temperature[side].value();
      model.drive.root_kt[side] = std::sqrt(kt[side] / model.units.mvv2e);
      model.drive.flow[side] = options_.flow[side].value();
    }
    if (!options_.thermal || !model.field || update->whichflag == 2) return;  // a minimum is cold
    if (model.field != field_of_thermal_) {
      thermal_ = std::make_shared<ThermalStress>(*model.field, model.mesh->materials(), kt);
      field_of_thermal_ = model.field;
    }
    model.thermal = thermal_;
  }

  std::string reason_not_to_fuse() const override {
    if (options_.temperature_varies() || options_.flow[kLeft].varies() ||
        options_.flow[kRight].varies()) {
      return "reads a variable";
    }
    return igroup == 0 ? "" : "is not for the group all";
  }

  void add_tally(const Engine::Tally &tally) override {
    book_added_energy(tally.heat);
    step_ += tally.steps;
  }

  void setup(int /*vflag*/) override {
    guard([&] { refresh_settings(); });
  }

  void end_of_step() override {
    guard([&] {
      refresh_settings();
      Chain &now = chain();
      const Model model = now.model();
      if (!now.plan().view().damps_at(step_++)) return;
      if (options_.damping.local) {
        damp_locally(now, model.drive);
      } else {
        damp_towards_flow(now, model);
      }
    });
  }

 private:
  void save_or_restore(Record &record) override { record(step_); }

  void refresh_settings() {
    for (Setting &setting : options_.temperature) setting.refresh(lmp);
    for (Setting &setting : options_.flow) setting.refresh(lmp);
  }

  void damp_towards_flow(Chain &now, const Model &model) {
    const PlanView plan = now.plan().view();
    const Range window = model.zones().window;
    // From the right, where fix nve has just been, to the left, where it starts next. The first
    // range is for a rank whose range wraps around a ring.
    for (const Range damped :
         {Range{plan.size + window.end, 2 * plan.size}, Range{window.end, plan.size + window.begin},
          Range{0, window.begin}}) {
      for_each_part(damped.within(now.own()), kTile, [&](Range part) {
        book_added_energy(damp(now.ownership(), plan, model.drive, part));
      });
    }
  }

  void damp_locally(Chain &now, const Drive &drive) {
    now.ownership().fetch_neighbours();
    if (now.own().empty()) return;
    const PlanView plan = now.plan().view();
    // Both ranks work out the bond between them, and the left one books its heat.
    const Index first = now.own().begin;
    if (plan.ring || first > 0) damp(now.ownership(), plan, drive, {first - 1, first});
    for_each_part(plan.ring ? now.own() : now.own().within(now.mesh().bonds()), kTile,
                  [&](Range part) { book_added_energy(damp(now.ownership(), plan, drive, part)); });
  }

  // Returns the energy that it adds.
  double damp(const Ownership &ownership, const PlanView &plan, const Drive &drive, Range range) {
    const Range touched{range.begin, range.end + (plan.local ? 1 : 0)};
    alignas(64) std::array<double, kTile + 1> damped;
    ownership.read(Exchange::kVelocity, touched, damped.data());
    const double heat = cpu::thermostat(plan, drive, range, damped.data());

    const Range mine = touched.within(ownership.own());
    const double *after = &damped[mine.begin - touched.begin];
    double *v = atom->v[0];
    if (igroup == 0) {
      ownership.for_each_local(mine, [=](Index k, Index i) { v[3 * i] = after[k]; });
      return heat;
    }
    double squares = 0;
    ownership.for_each_local(mine, [&](Index k, Index i) {
      if ((atom->mask[i] & groupbit) == 0) return;
      squares += atom->rmass[i] * (after[k] - v[3 * i]) * (after[k] + v[3 * i]);
      v[3 * i] = after[k];
    });
    return squares * force->mvv2e / 2;
  }

  LangevinOptions options_;
  LAMMPS_NS::bigint step_;  // of the noise; reset_timestep must not make it repeat
  std::shared_ptr<const ThermalStress> thermal_;
  std::shared_ptr<const ForceField> field_of_thermal_;
};

}  // namespace

LAMMPS_NS::Fix *make_fix_cac_langevin(LAMMPS *lmp, int narg, char **arg) {
  guarded(lmp, "fix", arg[2],
          [&] { Chain::of(lmp, "Leave it out: a specimen's pads need no thermostat"); });
  return make_guarded<FixCACLangevin>("fix", lmp, narg, arg);
}

}  // namespace cac
