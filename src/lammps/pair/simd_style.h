// What the vector pair styles share. Each derives from its stock style, which reads the arguments
// and files, and which takes any step that single precision cannot.
#pragma once

#include <cstdlib>
#include <string>
#include <utility>

#include "atom.h"
#include "force.h"
#include "lammps/common/guard.h"
#include "lammps/pair/neighbour_source.h"
#include "lammps/pair/restart_name.h"
#include "neighbor.h"
#include "pair/cutoffs.h"
#include "pair/instruction_set.h"

namespace cac {

template <class Stock>
class SimdStyle : public Stock {
 public:
  SimdStyle(LAMMPS_NS::LAMMPS *lmp, ListShape shape) : Stock(lmp), source_(lmp, shape) {
    // Σ r·f would multiply the rounding of the forces by the distance from the origin.
    this->no_virial_fdotr_compute = 1;
  }

  void init_style() override {
    source_.reset();
    cutoffs_ = pair::Cutoffs(this->atom->ntypes);
    if (const char *name = std::getenv("CAC_SIMD"); name != nullptr && *name != '\0')
      guard([&] { pair::use_instruction_set(name); });
    const std::string option = on_all_ranks(pair::has_vectors()) ? lacking() : "this processor";
    stock_only_ = !option.empty();
    if (stock_only_) {
      Stock::init_style();
      return say_stock_runs(option);
    }
    request_list();
    source_.take_over_request(this);
  }

  void init_list(int id, LAMMPS_NS::NeighList *list) override {
    Stock::init_list(id, list);
    source_.set_stock_list(list);
  }

  // LAMMPS calls this for just the pairs of types that the style serves, also after fix adapt.
  double init_one(int i, int j) override {
    const double cutoff = Stock::init_one(i, j);
    cutoffs_.set(i, j, cutoff);
    return cutoff;
  }

  void compute(int eflag, int vflag) override {
    if (stock_only_) return Stock::compute(eflag, vflag);
    if (guard([&] { return try_vectors(eflag, vflag); })) return;
    LAMMPS_NS::NeighList *const given = this->list;
    guard([&] { hand_lists_to_stock(); });
    Stock::compute(eflag, vflag);
    this->list = given;
  }

  void finish() override {
    if (!stock_only_ && source_.has_searched()) guard([&] { source_.publish(rows()); });
  }

  void write_restart(FILE *file) override {
    if (this->force->pair == this) drop_suffix_from_restart(this->lmp, file);
    Stock::write_restart(file);
  }

  double memory_usage() override {
    return Stock::memory_usage() + static_cast<double>(bytes() + source_.bytes());
  }

 protected:
  // The option in use that the vectors lack, if there is one. The stock style then does all.
  virtual std::string lacking() const { return {}; }

  void say_stock_runs(const std::string &option) {
    if (std::exchange(said_lacking_, option) == option) return;
    note(this->lmp,
         "The simd pair style has no vector code for " + option + ", so the stock code runs");
  }

  virtual void request_list() { Stock::init_style(); }

  // Brings the kernel's coefficients up to date, and returns its unit of length.
  virtual double prepare() = 0;

  // `longest` is the reach of any list that LAMMPS has.
  virtual void make_lists(const pair::Atoms &atoms, double longest, double unit) = 0;

  // The list that `make_lists` has searched for, in the stock style's shape.
  virtual pair::RowView rows() = 0;

  // Takes the atoms' positions. Returns false if the vectors cannot.
  virtual bool place(const pair::Atoms &atoms) = 0;

  // Returns false if the stock style must take this step. It has then added and sent nothing.
  virtual bool add_forces(const pair::Atoms &atoms, const pair::Results &results) = 0;

  // Called instead if this rank has no atoms, or the vectors cannot start. Returns the same.
  virtual bool stand_by(const pair::Atoms & /*atoms*/) { return false; }

  virtual void hand_lists_to_stock() {
    this->list = source_.has_searched() ? source_.view(rows()) : &source_.stock_list();
  }

  virtual std::size_t bytes() const = 0;

  pair::Atoms present_atoms() const {
    const LAMMPS_NS::Atom &atom = *this->atom;
    return {atom.x != nullptr ? atom.x[0] : nullptr, atom.type, atom.nlocal,
            atom.nlocal + atom.nghost, this->force->newton_pair != 0};
  }

  // A hybrid style sets them for each call.
  pair::SpecialFactors special_factors() const {
    const double *factors = this->force->special_lj;
    return {factors[0], factors[1], factors[2], factors[3]};
  }

  double reach() const { return cutoffs_.longest() + this->neighbor->skin; }

  bool on_all_ranks(bool here) const {
    int everywhere = here ? 1 : 0;
    MPI_Allreduce(MPI_IN_PLACE, &everywhere, 1, MPI_INT, MPI_MIN, this->world);
    return everywhere != 0;
  }

  pair::Cutoffs cutoffs_;
  NeighbourSource source_;

 private:
  template <class Body>
  auto guard(Body body) {
    return guarded(this->lmp, "pair_style", this->force->pair_style, body);
  }

  bool try_vectors(int eflag, int vflag) {
    const pair::Atoms atoms = present_atoms();
    const double unit = prepare();
    if (source_.begin_lists()) {
      make_lists(atoms, std::max(reach(), this->neighbor->cutneighmax), unit_ = unit);
      if (source_.has_searched() && source_.has_reader()) source_.publish(rows());
    }
    // A tally compute wants a call for each pair.
    if (this->num_tally_compute > 0) return false;
    this->ev_init(eflag, vflag);
    const bool ready = atoms.owned > 0 && unit == unit_ && place(atoms);
    return ready ? add_forces(atoms, results()) : stand_by(atoms);
  }

  pair::Results results() {
    return {this->atom->f[0], this->eflag_global != 0 ? &this->eng_vdwl : nullptr,
            this->vflag_global != 0 ? this->virial : nullptr,
            this->eflag_atom != 0 ? this->eatom : nullptr,
            this->vflag_atom != 0 ? this->vatom[0] : nullptr};
  }

  double unit_ = 0;  // of the present lists
  bool stock_only_ = false;
  std::string said_lacking_;
};

}  // namespace cac
