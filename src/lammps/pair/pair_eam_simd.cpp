// pair_style eam/simd, eam/alloy/simd and eam/fs/simd
#include "comm.h"
#include "error.h"
#include "lammps/common/make_style.h"
#include "lammps/pair/cluster_style.h"
#include "memory.h"
#include "pair/eam.h"
#include "pair_eam_alloy.h"
#include "pair_eam_fs.h"
#include "update.h"

namespace cac {
namespace {

using LAMMPS_NS::PairEAM;

// Each row of LAMMPS's splines holds the derivative's three coefficients, and then the cubic's
// four. Rows count from 1.
constexpr int kCubic = 3, kRow = 7;

pair::Spline spline(double ***splines, int id) {
  return {id, [rows = splines[id]](int m) { return rows[m + 1] + kCubic; }};
}

// In some releases the stock styles derive from PairEAM virtually. Our class must then construct
// it.
template <class Stock, class = Stock *>
struct HasVirtualBase : std::true_type {};
template <class Stock>
struct HasVirtualBase<Stock, decltype(static_cast<Stock *>(std::declval<PairEAM *>()))>
    : std::false_type {};

template <class Stock>
class PairEamSimd : public ClusterStyle<Stock> {
 public:
  explicit PairEamSimd(LAMMPS *lmp) : PairEamSimd(lmp, HasVirtualBase<Stock>()) {}

  void init_style() override {
    ClusterStyle<Stock>::init_style();
    has_tables_ = false;
  }

  // The stock function shares an atom's embedding energy out over its pairs in the stock list.
  double single(int i, int j, int itype, int jtype, double rsq, double coulomb, double lj,
                double &force) override {
    if (this->numforce != nullptr && !counted_) count_pairs();
    return Stock::single(i, j, itype, jtype, rsq, coulomb, lj, force);
  }

 private:
  PairEamSimd(LAMMPS *lmp, std::true_type) : PairEAM(lmp), ClusterStyle<Stock>(lmp) {}
  PairEamSimd(LAMMPS *lmp, std::false_type) : ClusterStyle<Stock>(lmp) {}

  double prepare() override {
    const pair::Cutoffs &cutoffs = this->cutoffs_;
    if (!has_tables_) tables_ = pair::EamTables(cutoffs, splines());
    has_tables_ = true;
    tables_.scale(cutoffs, [&](int a, int b) { return this->scale[a][b]; });
    grow_arrays();
    counted_ = false;
    return tables_.unit;
  }

  pair::EamSplines splines() const {
    return {this->nr - 1, this->dr,
            [this](int a, int b) { return spline(this->rhor_spline, this->type2rhor[a][b]); },
            [this](int a, int b) { return spline(this->z2r_spline, this->type2z2r[a][b]); }};
  }

  std::size_t bytes() const override {
    return ClusterStyle<Stock>::bytes() + tables_.cubics.size() * sizeof(pair::Row);
  }

  void grow_arrays() {
    if (this->atom->nmax <= this->nmax) return;
    this->nmax = this->atom->nmax;
    this->memory->grow(this->rho, this->nmax, "pair:rho");
    this->memory->grow(this->fp, this->nmax, "pair:fp");
    this->memory->grow(this->numforce, this->nmax, "pair:numforce");
  }

  // It sends the same messages as the stock style, which another rank may be running.
  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    if (!pair::sum_densities(this->pass(atoms), tables_, results, this->rho)) return false;
    if (atoms.newton) this->comm->reverse_comm(this);
    const bool beyond_table = embed(results);
    this->comm->forward_comm(this);
    this->embedstep = this->update->ntimestep;
    pair::sum_embedded_forces(this->pass(atoms), tables_, this->fp, results);
    this->workspace_.hand_over(atoms, results);
    if (this->eflag_either != 0) warn_once(beyond_table);
    return true;
  }

  // Sets F' and tallies F. Beyond the table's end F goes on in a straight line. Returns whether an
  // energy came from there.
  bool embed(const pair::Results &results) {
    const LAMMPS_NS::NeighList &list = *this->list;
    const int count = this->source_.has_searched() ? this->atom->nlocal : list.inum;
    const bool every_atom = count == this->atom->nlocal;
    const int *types = this->atom->type;
    const double last = this->nrho - 2, per_density = this->rdrho, *densities = this->rho;
    double *const slopes = this->fp;
    std::vector<const double *> splines{nullptr};  // by type, from their first row on
    for (int type = 1; type <= this->atom->ntypes; ++type)
      splines.push_back(this->frho_spline[this->type2frho[type]][1]);
    const bool tallies = results.any_energy();
    bool beyond_table = false;
    for (int k = 0; k < count; ++k) {
      const int i = every_atom ? k : list.ilist[k], type = types[i];
      const double place = densities[i] * per_density;
      const auto m = static_cast<std::ptrdiff_t>(std::min(std::max(0.0, place), last));
      const double p = std::min(place - static_cast<double>(m), 1.0), *c = splines[type] + kRow * m;
      slopes[i] = (c[0] * p + c[1]) * p + c[2];
      if (!tallies) continue;
      const double excess = std::max(this->rho[i] - this->rhomax, 0.0);
      const double energy = this->scale[type][type] *
                            (((c[3] * p + c[4]) * p + c[5]) * p + c[6] + this->fp[i] * excess);
      beyond_table = beyond_table || excess > 0;
      if (results.energy != nullptr) *results.energy += energy;
      if (results.atom_energy != nullptr) results.atom_energy[i] += energy;
    }
    return beyond_table;
  }

  // In the stock style's words, for scripts that look for them in the log.
  void warn_once(bool beyond_table) {
    if (this->exceeded_rhomax != 0) return;
    int here = beyond_table ? 1 : 0;
    MPI_Allreduce(&here, &this->exceeded_rhomax, 1, MPI_INT, MPI_SUM, this->world);
    if (this->exceeded_rhomax == 0) return;
    warn(this->lmp,
         "A per-atom density exceeded rhomax of EAM potential table - a linear extrapolation to "
         "the energy was made");
  }

  void count_pairs() {
    const LAMMPS_NS::NeighList &list = this->source_.stock_list();
    const pair::Atoms atoms{this->atom->x[0]};
    std::fill_n(this->numforce, this->nmax, 0);
    for (int k = 0; k < list.inum; ++k) {
      const int i = list.ilist[k], *row = list.firstneigh[i];
      this->numforce[i] = static_cast<int>(std::count_if(row, row + list.numneigh[i], [&](int j) {
        return atoms.distance_squared(i, j & NEIGHMASK) < this->cutforcesq;
      }));
    }
    counted_ = true;
  }

  pair::EamTables tables_;
  bool has_tables_ = false;
  bool counted_ = false;
};

}  // namespace

LAMMPS_NS::Pair *make_pair_eam_simd(LAMMPS *lmp) { return new PairEamSimd<PairEAM>(lmp); }

LAMMPS_NS::Pair *make_pair_eam_alloy_simd(LAMMPS *lmp) {
  return new PairEamSimd<LAMMPS_NS::PairEAMAlloy>(lmp);
}

LAMMPS_NS::Pair *make_pair_eam_fs_simd(LAMMPS *lmp) {
  return new PairEamSimd<LAMMPS_NS::PairEAMFS>(lmp);
}

}  // namespace cac
