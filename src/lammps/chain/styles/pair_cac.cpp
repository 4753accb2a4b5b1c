// pair_style cac/morse and the other bond laws
#include <cmath>

#include "atom.h"
#include "comm.h"
#include "force.h"
#include "lammps/chain/bond_block.h"
#include "lammps/chain/styles/dump_frames.h"
#include "lammps/chain/styles/pair_coefficients.h"
#include "lammps/common/make_style.h"
#include "memory.h"
#include "modify.h"
#include "pair.h"
#include "support/args.h"
#include "update.h"

namespace cac {
namespace {

class PairCAC : public LAMMPS_NS::Pair, public ModelPart {
 public:
  PairCAC(LAMMPS *host, const LawKind &kind)
      : Pair(host), name_("cac/" + kind.name), coefficients_(host, kind) {
    no_virial_fdotr_compute = 1;  // there are no ghost atoms
    manybody_flag = 1;            // and no mixing
    writedata = kind.name == Table::name ? 0 : 1;
  }

  PairCAC(const PairCAC &) = delete;
  PairCAC &operator=(const PairCAC &) = delete;

  ~PairCAC() override {
    if (allocated == 0) return;
    memory->destroy(setflag);
    memory->destroy(cutsq);
  }

  void settings(int narg, char **arg) override {
    guard([&] {
      Args(narg, arg, "pair_style " + name_).finish();
      Chain::of(lmp);
    });
    modify->clearstep_compute();
  }

  void coeff(int narg, char **arg) override {
    guarded(lmp, "pair_coeff for", name_, [&] { coefficients_.read(narg, arg); });
    mark_set_pairs();
    modify->clearstep_compute();  // the theory computes are out of date
  }

  void init_style() override {
    guard([&] {
      if (force->pair != this) {
        throw InputError("it cannot be part of a hybrid style. Use one cac pair style alone; ",
                         "cac/table can give each type a law of any form");
      }
      if (offset_flag != 0 || tail_flag != 0) {
        throw InputError("bonds have no cutoff. Remove pair_modify shift and tail");
      }
    });
  }

  // No cutoff means no ghosts and no bins, but pair_write tabulates only within the cutoff.
  double init_one(int /*i*/, int /*j*/) override {
    return is_running(*lmp, "pair_write") ? 1e100 : 0;
  }

  void setup() override {
    guard([&] {
      const Model model = Chain::of(lmp).current().model_with_forces();
      if (update->whichflag == 1 && update->nsteps > 0) model.check_timestep();
      warn_of_other_lattice(model);
    });
  }

  void add_to_model(Model &model) override { model.field = coefficients_.field(); }

  void compute(int eflag, int vflag) override {
    ev_init(eflag, vflag);
    guard([&] {
      Chain &chain = Chain::of(lmp).current();
      const PlanView plan = chain.plan().view();
      BondBlock::for_each(chain, [&](BondBlock &block) {
        const double *tension = block.evaluate(kTension, plan);
        apply_forces(chain.ownership(), block.particles(), tension);
        if (eflag_either != 0) tally_energy(block, block.evaluate(kEnergy, plan));
        if (vflag_either != 0) tally_virial(block, tension);
      });
    });
  }

  double single(int /*i*/, int /*j*/, int itype, int jtype, double rsq, double /*factor_coul*/,
                double /*factor_lj*/, double &force_over_r) override {
    const ForceField &field = *coefficients_.field();
    const BondLaw &law = field.law(field.law_between(itype - 1, jtype - 1));
    const double r = std::sqrt(rsq);
    force_over_r = -law.tension(r) / r;
    return law.energy(r);
  }

  void write_restart(FILE *file) override {
    Record record;
    coefficients_.save_or_restore(record);
    fwrite(record.numbers().data(), sizeof(double), record.numbers().size(), file);
  }

  void read_restart(FILE *file) override {
    std::vector<double> numbers(1);
    read_shared(file, numbers.data(), 1);
    guard([&] { numbers.resize(Record::length(numbers[0])); });
    read_shared(file, numbers.data() + 1, numbers.size() - 1);
    guard([&] {
      Record record(numbers.data());
      coefficients_.save_or_restore(record);
    });
    mark_set_pairs();
    // A file from the middle of a run has the time of that run's start, and LAMMPS's next init
    // would forget the steps since. Of our styles, only this one is called on all ranks before
    // then.
    update->update_time();
  }

  void write_data(FILE *file) override {
    for (int i = 0; i < atom->ntypes; ++i) write_law(file, std::to_string(i + 1), i, i);
  }

  void write_data_all(FILE *file) override {
    const Chain &chain = Chain::of(lmp);  // after `noinit` it may not know its mesh yet
    const std::vector<Segment> segments =
        chain.has_mesh() ? chain.mesh().segments() : std::vector<Segment>{};
    const auto first_of = [&](int type) {
      return std::find_if(segments.begin(), segments.end(),
                          [&](const Segment &segment) { return segment.type == type; });
    };
    for (int i = 0; i < atom->ntypes; ++i) {
      for (int j = i; j < atom->ntypes; ++j) {
        const bool in_order = first_of(i) <= first_of(j);
        write_law(file, message(i + 1, " ", j + 1), in_order ? i : j, in_order ? j : i);
      }
    }
  }

 private:
  template <class Body>
  void guard(Body body) {
    guarded(lmp, "pair_style", name_, body);
  }

  void mark_set_pairs() {
    const int size = atom->ntypes + 1;
    if (allocated == 0) {
      memory->create(setflag, size, size, "pair:setflag");
      memory->create(cutsq, size, size, "pair:cutsq");
      allocated = 1;
    }
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) {
        setflag[i][j] = static_cast<int>(coefficients_.laws().count({i - 1, j - 1}));
      }
    }
  }

  void warn_of_other_lattice(const Model &model) {
    int type = 0;
    for (const Material &material : model.mesh->materials()) {
      const BondLaw &law = model.field->law(type++);
      if (law.kind().name != Morse::name || material.spacing == 0) continue;
      if (std::abs(law.rest_length() / material.spacing - 1) < 1e-4) continue;
      warn(lmp, message("pair_style ", name_, ": type ", type, " has the spacing ",
                        material.spacing, " but r0 = ", law.rest_length(),
                        ", so it starts under stress. Name the same elements in create_chain and "
                        "pair_coeff, or check D0 alpha r0 B"));
    }
  }

  void apply_forces(const Ownership &ownership, Range particles, const double *tension) {
    ownership.for_each_local(particles, [=, f = atom->f[0]](Index k, Index i) {
      f[3 * i] += tension[k] - tension[k - 1];
    });
  }

  // Each particle has half of either bond.
  void tally_energy(const BondBlock &block, const double *energy) {
    const int *local = block.locals();
    for (int k = 0; k < block.size(); ++k) {
      eng_vdwl += eflag_global != 0 ? energy[k] : 0;
      if (eflag_atom != 0) eatom[local[k]] += (energy[k - 1] + energy[k]) / 2;
    }
  }

  void tally_virial(const BondBlock &block, const double *tension) {
    const int *local = block.locals();
    const auto of_bond = [&, x = block.x()](int k) { return -tension[k] * (x[k + 1] - x[k]); };
    for (int k = 0; k < block.size(); ++k) {
      virial[0] += vflag_global != 0 ? of_bond(k) : 0;
      if (vflag_atom != 0) vatom[local[k]][0] += (of_bond(k - 1) + of_bond(k)) / 2;
    }
  }

  void read_shared(FILE *file, double *numbers, std::size_t count) {
    if (comm->me == 0) {
      LAMMPS_NS::utils::sfread(FLERR, numbers, sizeof(double), count, file, nullptr, error);
    }
    MPI_Bcast(numbers, static_cast<int>(count), MPI_DOUBLE, 0, world);
  }

  void write_law(FILE *file, const std::string &types, int left, int right) {
    const auto field = coefficients_.field();
    if (!field) return;
    fputs(types.c_str(), file);
    for (const double value : field->law(field->law_between(left, right)).parameters()) {
      fprintf(file, " %.17g", value);
    }
    fputs("\n", file);
  }

  std::string name_;
  PairCoefficients coefficients_;
};

}  // namespace

// One for each bond law. The list lasts, since LAMMPS's loader keeps pointers to the names.
const std::vector<PairStyle> &chain_pair_styles() {
  static const std::vector<PairStyle> styles = [] {
    std::vector<PairStyle> list;
    Laws::for_each([&](auto law) {
      using Law = decltype(law);
      list.push_back({std::string("cac/") + Law::name, [](LAMMPS *lmp) -> LAMMPS_NS::Pair * {
                        return new PairCAC(lmp, LawKind::named(Law::name));
                      }});
    });
    return list;
  }();
  return styles;
}

}  // namespace cac
