// pair_style table/simd
#include "lammps/common/make_style.h"
#include "lammps/pair/cluster_style.h"
#include "pair/pair_tables.h"
#include "pair_table.h"

namespace cac {
namespace {

class PairTableSimd : public ClusterStyle<LAMMPS_NS::PairTable> {
 public:
  using ClusterStyle::ClusterStyle;

  void init_style() override {
    ClusterStyle::init_style();
    kernel_ = {};
  }

 private:
  // These two jump from one interval to the next, or round the distance themselves.
  std::string lacking() const override {
    if (tabstyle == LOOKUP) return "lookup tables";
    return tabstyle == BITMAP ? "bitmap tables" : "";
  }

  // Of interval m, from the values at its ends and a spline's second derivatives there.
  pair::Cubic cubic(const Table &table, const double *values, const double *second, int m) const {
    const double rise = values[m + 1] - values[m];
    if (tabstyle == LINEAR) return {0, 0, rise, values[m]};
    const double left = second[m] * table.deltasq6, right = second[m + 1] * table.deltasq6;
    return {right - left, 3 * left, rise - 2 * left - right, values[m]};
  }

  void copy_table(const Table &table, int number) {
    const double area = kernel_.unit * kernel_.unit;
    kernel_.cubics.set(number, pair::PairTables::kEnergy, 0,
                       [&](int m) { return cubic(table, table.e, table.e2, m); });
    kernel_.cubics.set(number, pair::PairTables::kForce, 0, [&](int m) {
      return pair::times(area, cubic(table, table.f, table.f2, m));
    });
  }

  void make_kernel() {
    const pair::Cutoffs &cutoffs = cutoffs_;
    kernel_.labels = cutoffs.types();
    kernel_.unit = std::exp2(std::round(std::log2(cutoffs.longest())));
    kernel_.cubics = pair::Cubics(ntables, 2, tablength - 1);
    for (int number = 0; number < ntables; ++number) copy_table(tables[number], number);
    for (int a = 1; a <= cutoffs.types(); ++a) {
      for (int b = 1; b <= cutoffs.types(); ++b) {
        const int number = cutoffs.of(a, b) > 0 ? tabindex[a][b] : 0;
        kernel_.add_kind(number, std::sqrt(tables[number].innersq), cutoffs.of(a, b));
      }
    }
    kernel_.label_of_type = cutoffs.labels_by_type();
  }

  double prepare() override {
    if (kernel_.ranges.kinds == 0) make_kernel();
    return kernel_.unit;
  }

  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    pair::Pass with_bonds = pass(atoms);
    with_bonds.special = special_factors();
    if (!kernel_.sum(with_bonds, results)) return false;
    workspace_.hand_over(atoms, results);
    return true;
  }

  pair::PairTables kernel_;
};

}  // namespace

LAMMPS_NS::Pair *make_pair_table_simd(LAMMPS *lmp) { return new PairTableSimd(lmp); }

}  // namespace cac
