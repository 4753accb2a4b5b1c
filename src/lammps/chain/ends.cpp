// Fix cac/ends on a chain.
#include "atom.h"
#include "chain/model/absorber.h"
#include "force.h"
#include "lammps/chain/bond_block.h"
#include "lammps/chain/chain_fix.h"
#include "pair.h"
#include "update.h"

namespace cac {
namespace {

using namespace LAMMPS_NS::FixConst;

class ChainEnds : public ChainFix<> {
 public:
  ChainEnds(const FixCommand &command, EndsOptions options)
      : ChainFix(command), ends_(std::move(options)) {
    require_group_all();
  }

  int setmask() override { return POST_INTEGRATE | POST_FORCE | MIN_POST_FORCE; }

  void init() override {
    guard([&] {
      require_only<ChainEnds>("pair of ends");
      if (chain().mesh().ring()) throw InputError("a ring has no ends. Use 'boundary m p p'");
      // Here all ranks meet its error, and not only the one that has the repeated bond.
      if (has(EndKind::kSemiperiodic) && update->whichflag != 0) chain().plan();
    });
  }

  void add_to_model(Model &model) override {
    const double to_tension = 1 / model.stress(1);
    for (const Side side : {kLeft, kRight}) {
      const auto &[kind, setting] = ends_[side];
      model.drive.ends[side] = {kind, setting.value() * (kind == EndKind::kStress ? to_tension : 1),
                                0};
      if (kind == EndKind::kAbsorbing) model.drive.ends[side] = absorbers_[side].end(update->dt);
    }
  }

  std::string reason_not_to_fuse() const override {
    return ends_[kLeft].value.varies() || ends_[kRight].value.varies() ? "reads a variable" : "";
  }

  void add_tally(const Engine::Tally &tally) override { book_added_energy(tally.end_work); }

  void setup(int /*vflag*/) override {
    guard([&] {
      for (const Side side : {kLeft, kRight}) {
        if (ends_[side].kind == EndKind::kAbsorbing) prepare_absorber(side);
      }
      apply_forces();
    });
  }

  // Each half kick books the work of the force that it used.
  void post_integrate() override {
    guard([&] {
      book_work();
      for_each_own_end([&](Side side, int i) {
        if (ends_[side].kind == EndKind::kAbsorbing) absorb(side, i);
        if (ends_[side].kind != EndKind::kVelocity) return;
        // A fix that pushed a driven end after us must not move it.
        atom->x[i][0] += update->dt * (ends_[side].value.value() - atom->v[i][0]);
        atom->v[i][0] = ends_[side].value.value();
      });
    });
  }

  void post_force(int /*vflag*/) override {
    guard([&] {
      apply_forces();
      book_work();
    });
  }

  void min_setup(int vflag) override { min_post_force(vflag); }

  void min_post_force(int /*vflag*/) override {
    guard([&] {
      for (const EndOption &end : ends_) {
        if (end.kind == EndKind::kFree || end.kind == EndKind::kVelocity) continue;
        throw InputError("the minimizer has no energy for a stress, absorbing or semiperiodic ",
                         "end. Use fixed or free ends while minimizing");
      }
      for_each_own_end([&](Side side, int i) {
        if (ends_[side].kind == EndKind::kVelocity) atom->f[i][0] = 0;
      });
    });
  }

 private:
  void save_or_restore(Record &record) override {
    if (record.version() < 2) return;
    for (const Side side : {kLeft, kRight}) {
      absorbers_[side].save_or_restore(record);
      if (ends_[side].kind != EndKind::kAbsorbing) absorbers_[side] = {};
    }
  }

  bool has(EndKind kind) const { return ends_[kLeft].kind == kind || ends_[kRight].kind == kind; }

  void prepare_absorber(Side side) {
    const Model model = chain().model_with_forces();
    if (!absorbers_[side].holds()) absorbers_[side].take_hold(model, side, sample_end(side));
    absorbers_[side].match(model, side);
  }

  std::vector<Absorber::Sample> sample_end(Side side) {
    Chain &now = chain();
    const PlanView plan = now.plan().view();
    const Range bonds = Absorber::sampled_bonds(now.mesh(), side);
    std::vector<Absorber::Sample> samples(bonds.size());
    BondBlock::for_each(now, [&](BondBlock &block) {
      const Range part = block.particles().within(bonds);
      if (part.empty()) return;
      const double *x = block.x(), *v = block.velocities(),
                   *tension = block.evaluate(kTension, plan);
      for (Index bond = part.begin; bond < part.end; ++bond) {
        const Index k = bond - block.particles().begin;
        const auto span = static_cast<double>(now.mesh().at(bond).span());
        samples[bond - bonds.begin] = {v[side == kLeft ? k : k + 1], (x[k + 1] - x[k]) / span,
                                       tension[k]};
      }
    });
    now.network().sum_each(samples);
    return samples;
  }

  void absorb(Side side, int i) {
    const double mass = atom->rmass[i], dt = update->dt;
    const double gain = absorbers_[side].end(dt).absorb(mass, dt, atom->x[i][0], atom->v[i][0]);
    book_added_energy(force->mvv2e / 2 * mass * gain);
  }

  template <class Visit>
  void for_each_own_end(Visit visit) {
    Chain &now = chain();
    for (const Side side : {kLeft, kRight}) {
      const Index end = side == kLeft ? 0 : now.mesh().size() - 1;
      if (now.own().contains(end)) visit(side, now.ownership().local(end));
    }
  }

  void apply_forces() {
    for (EndOption &end : ends_) end.value.refresh(lmp);
    Chain &now = chain();
    const Drive drive = now.model().drive;
    // Otherwise the pair style has just fetched them.
    if (has(EndKind::kSemiperiodic) && force->pair->compute_flag == 0) {
      now.ownership().fetch_neighbours();
    }
    std::array<double, 2> tension{};
    for (const Side side : {kLeft, kRight}) {
      const End &end = drive.ends[side];
      if (end.kind != EndKind::kSemiperiodic || !now.own().contains(end.bond)) continue;
      tension[side] =
          *BondBlock(now, {end.bond, end.bond + 1}).evaluate(kTension, now.plan().view());
    }
    for_each_own_end([&](Side side, int i) {
      if (drive.ends[side].kind == EndKind::kVelocity)
        tension[side] = outwards(side) * -atom->f[i][0];
    });
    now.network().sum_each(tension);
    for (const Side side : {kLeft, kRight}) {
      outer_force_[side] =
          outwards(side) * drive.ends[side].outer_tension(tension[side], tension[side]);
    }
    for_each_own_end([&](Side side, int i) {
      atom->f[i][0] += outer_force_[side];
      if (drive.ends[side].kind != EndKind::kVelocity) return;
      const double before = atom->v[i][0], after = drive.ends[side].value;
      book_added_energy(force->mvv2e / 2 * atom->rmass[i] * (after * after - before * before));
      atom->v[i][0] = after;
    });
  }

  void book_work() {
    for_each_own_end([&](Side side, int i) {
      book_added_energy(outer_force_[side] * atom->v[i][0] * update->dt / 2);
    });
  }

  EndsOptions ends_;
  std::array<Absorber, 2> absorbers_;
  std::array<double, 2> outer_force_{};  // known to all ranks, as an end may change hands
};

}  // namespace

LAMMPS_NS::Fix *Chain::make_ends(const FixCommand &command, const EndsOptions &options) {
  return new ChainEnds(command, options);
}

}  // namespace cac
