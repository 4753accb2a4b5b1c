// atom_style cac
#include <algorithm>
#include <array>
#include <utility>

#include "atom.h"
#include "atom_vec.h"
#include "citeme.h"
#include "fix.h"
#include "force.h"
#include "lammps/chain/chain.h"
#include "lammps/chain/styles/dump_frames.h"
#include "lammps/chain/styles/neighbour_settings.h"
#include "lammps/common/make_style.h"
#include "memory.h"
#include "modify.h"
#include "neighbor.h"
#include "pair.h"
#include "support/args.h"
#include "support/record.h"
#include "support/text.h"
#include "update.h"

namespace cac {

namespace {

using LAMMPS_NS::Atom;

constexpr const char *kCitation =
    "atom_style cac and its moving windows: doi:10.1016/j.cma.2021.114360\n\n"
    "@Article{Davis2022,\n"
    " author  = {Davis and Lloyd and Agrawal},\n"
    " title   = {Moving window techniques to model shock wave propagation using the\n"
    "            concurrent atomistic-continuum method},\n"
    " journal = {Comput. Methods Appl. Mech. Eng.},\n"
    " year    = 2022,\n"
    " volume  = 389,\n"
    " pages   = 114360,\n"
    " doi     = {10.1016/j.cma.2021.114360}\n"
    "}\n\n";

class AtomVecCAC : public LAMMPS_NS::AtomVec, public Chain {
 public:
  explicit AtomVecCAC(LAMMPS *host) : AtomVec(host), Chain(host) {
    if (lmp->kokkos != nullptr) {
      throw InputError("it does not work with LAMMPS's KOKKOS package. Start without '-k on' and ",
                       "'-sf kk'; 'run_style verlet/cac/kk' brings its own Kokkos");
    }
    molecular = Atom::ATOMIC;
    mass_type = PER_TYPE;  // of one lattice site; rmass is the lumped mass
    atom->rmass_flag = 1;
    add_field("site", static_cast<void *>(&arrays().site), Atom::BIGINT);
    add_field("span", static_cast<void *>(&arrays().span), Atom::BIGINT);
    add_field("spacing", static_cast<void *>(&arrays().spacing), Atom::DOUBLE);
    fields_grow = {"site", "span", "spacing", "rmass"};
    fields_copy = fields_border = fields_border_vel = fields_grow;
    fields_exchange = fields_restart = fields_create = fields_grow;
    fields_data_atom = {"id", "type", "site", "span", "spacing", "rmass", "x"};
    fields_data_vel = {"id", "v"};
    setup_fields();
    former_interval_ = std::exchange(lmp->neighbor->every, kStepsBetweenChecks);
    if (lmp->citeme != nullptr) lmp->citeme->add(kCitation);
  }

  AtomVecCAC(const AtomVecCAC &) = delete;
  AtomVecCAC &operator=(const AtomVecCAC &) = delete;

  void notice_edit(bool from_dump) override {
    forget_images();
    if (from_dump) accept_frame(*this);
  }

  // Another atom style may follow, which must find no trace of this one.
  ~AtomVecCAC() override {
    if (lmp->neighbor != nullptr && lmp->neighbor->every == kStepsBetweenChecks) {
      lmp->neighbor->every = former_interval_;
    }
    memory->destroy(atom->rmass);
    memory->destroy(arrays().site);
    memory->destroy(arrays().span);
    memory->destroy(arrays().spacing);
  }

  // LAMMPS keeps an atom style's arguments in its restart files, so they carry our format version.
  void process_args(int narg, char **arg) override {
    guarded(lmp, "atom_style", "cac", [&] {
      Args args(narg, arg, "atom_style cac");
      if (args.accept("format")) check_restart_version(args.number("the format"));
      args.finish();
    });
    if (narg > 0) return;
    std::string keyword = "format", version = std::to_string(kRestartVersion);
    std::array<char *, 2> words{keyword.data(), version.data()};
    store_args(words.size(), words.data());
  }

  void init() override {
    AtomVec::init();
    do_without_neighbours(lmp);
    if (atom->natoms == 0) return;
    guarded(lmp, "atom_style", "cac", [&] {
      check_run_style();
      if (modify->get_fix_by_id("package_intel") != nullptr) {
        throw InputError(
            "the INTEL package needs neighbour bins, and a chain has none. Leave out ",
            "'-sf intel' and 'package intel'; 'run_style verlet/cac' is vectorized already");
      }
      refuse_computes_with_cutoffs(*lmp);
      read_atoms();
      if (force->pair != nullptr && dynamic_cast<ModelPart *>(force->pair) == nullptr) {
        throw InputError("pair_style ", force->pair_style, " knows no elements. Use one cac pair ",
                         "style alone; cac/table can give each type a law of any form");
      }
    });
    place_internal_fixes();
  }

  // LAMMPS calls this on every rank whenever atoms are about to change ranks. In a run's set-up,
  // that is after all have asked for their neighbour lists, and before any is built.
  void clear_bonus() override {
    forget_ownership();
    if (lmp->update->setupflag == 0) return;
    guarded(lmp, "atom_style", "cac", [&] { refuse_neighbour_requests(*lmp); });
  }

  int property_atom(const std::string &name) override {
    const std::array<const char *, 3> names{"site", "span", "spacing"};
    const auto *found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? -1 : static_cast<int>(found - names.begin());
  }

  void pack_property_atom(int index, double *out, int stride, int groupbit) override {
    const LAMMPS_NS::bigint *whole = index == 0 ? arrays().site : arrays().span;
    for (int i = 0; i < atom->nlocal; ++i, out += stride) {
      const double value = index == 2 ? arrays().spacing[i] : static_cast<double>(whole[i]);
      *out = (atom->mask[i] & groupbit) != 0 ? value : 0;
    }
  }

 private:
  // LAMMPS keeps the fields of an earlier atom_style cac, whose arrays are gone.
  void add_field(const std::string &name, void *address, int type) {
    for (Atom::PerAtom &field : atom->peratom) {
      if (field.name != name) continue;
      field.address = address;
      return;
    }
    atom->add_peratom(name, address, type, 0);
  }

  void check_run_style() {
    char *&style = lmp->update->integrate_style;
    // Stock fixes take a run style for respa unless its name starts with verlet, so the short names
    // of ours become the long ones.
    if (starts_with(style, "cac")) {
      const std::string name = message("verlet/", style);
      delete[] style;
      style = LAMMPS_NS::utils::strdup(name);
    }
    if (std::string_view(style) == "verlet" || starts_with(style, "verlet/cac")) return;
    throw InputError("a chain does not work with run_style ", style, ". Use verlet or verlet/cac");
  }

  // They must come after all others. One is needed only if a stock fix may push across the chain.
  void place_internal_fixes() {
    for (const char *id : {"cac_box", "cac_axis"}) {
      if (modify->get_fix_by_id(id) != nullptr) modify->delete_fix(id);
    }
    modify->add_fix("cac_box all CAC/BOX");
    for (int k = 0; k < modify->nfix; ++k) {
      if ((modify->fmask[k] & LAMMPS_NS::FixConst::POST_FORCE) == 0) continue;
      if (dynamic_cast<ModelPart *>(modify->fix[k]) != nullptr) continue;
      modify->add_fix("cac_axis all CAC/AXIS");
      return;
    }
  }

  int former_interval_ = 1;  // between LAMMPS's checks of its neighbour list
};

}  // namespace

LAMMPS_NS::AtomVec *make_atom_vec_cac(LAMMPS *lmp) {
  return guarded(lmp, "atom_style", "cac", [&] { return new AtomVecCAC(lmp); });
}

}  // namespace cac
