// pair_style vashishta/simd
#include "lammps/common/make_style.h"
#include "lammps/pair/many_body_style.h"
#include "pair/pair_tables.h"
#include "pair/three_body.h"
#include "pair_vashishta.h"

namespace cac {
namespace {

using Entry = LAMMPS_NS::PairVashishta::Param;

// Steric repulsion, screened Coulomb, charge-dipole and van der Waals terms, shifted so that the
// energy and the force end at 0.
double pair_energy(const Entry &of, double r) {
  const double r2 = r * r;
  return of.bigh * std::pow(r, -of.eta) + of.zizj * std::exp(-r * of.lam1inv) / r -
         of.bigd * std::exp(-r * of.lam4inv) / (r2 * r2) - of.bigw / (r2 * r2 * r2) - of.vrc -
         (r - of.cut) * of.dvrc;
}

// The pairs reach much further than the angles, so they have a list of clusters to themselves.
class PairVashishtaSimd : public ManyBodyStyle<LAMMPS_NS::PairVashishta, pair::ThreeBody> {
 public:
  using ManyBodyStyle::ManyBodyStyle;

  void init_style() override {
    ManyBodyStyle::init_style();
    tables_ = {};
  }

 private:
  std::string lacking() const override {
    const bool even = elements_.all_triples([&](int i, int j, int k) {
      return entries_agree(entry(i, j), entry(j, i), &Entry::bigh, &Entry::eta, &Entry::zizj,
                           &Entry::lam1inv, &Entry::bigd, &Entry::lam4inv, &Entry::bigw,
                           &Entry::cut) &&
             entries_agree(entry(i, j, k), entry(i, k, j), &Entry::bigb, &Entry::bigc,
                           &Entry::costheta);
    });
    return even ? "" : kUnevenEntries;
  }

  double prepare() override {
    const double unit = ManyBodyStyle::prepare();
    if (tables_.ranges.kinds == 0) tables_ = pair_tables(unit);
    return unit;
  }

  double bond_reach() const override { return r0max + neighbor->skin; }

  void make_lists(const pair::Atoms &atoms, double longest, double unit) override {
    source_.list_clusters(atoms, reach(), pairs_);
    pairs_.fixed.anchor(atoms, longest, unit);
    ManyBodyStyle::make_lists(atoms, longest, unit);
  }

  // Neither of the two lists is the stock style's, so this searches anew.
  pair::RowView rows() override {
    source_.list_neighbours(present_atoms(), reach(), long_rows_);
    return long_rows_.view();
  }

  bool place(const pair::Atoms &atoms) override {
    return ManyBodyStyle::place(atoms) && pairs_.update(atoms);
  }

  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    if (!tables_.sum({atoms, cutoffs_, pairs_}, results)) return agreed(false);
    if (!ManyBodyStyle::add_forces(atoms, results)) return false;
    pairs_.hand_over(atoms, results);
    return true;
  }

  std::size_t bytes() const override {
    return ManyBodyStyle::bytes() + pairs_.bytes() + long_rows_.bytes();
  }

  // Nearer than a tenth of the cutoff, even steps of r² would be too coarse.
  pair::PairTables pair_tables(double unit) const {
    constexpr int kIntervals = 8192;
    const int n = elements_.count();
    const double inner = 0.1 * cutmax, step = (cutmax * cutmax - inner * inner) / kIntervals;
    pair::PairTables tables;
    tables.labels = n;
    tables.label_of_type = elements_.of_type;
    tables.unit = unit;
    tables.cubics = pair::Cubics(n * (n + 1) / 2, 1, kIntervals);
    for (int kind = 0; kind < n * n; ++kind) {
      const int i = std::max(kind / n, kind % n), j = std::min(kind / n, kind % n),
                table = i * (i + 1) / 2 + j;
      tables.add_kind(table, inner, cutmax);
      if (kind / n != i) continue;
      tables.cubics.fit(table, pair::PairTables::kEnergy, 0, [&, &of = entry(i, j)](double x) {
        const double r = std::sqrt(inner * inner + x * step);
        return r < of.cut ? pair_energy(of, r) : 0;
      });
    }
    return tables;
  }

  pair::ThreeBody make_kernel() const override {
    pair::ThreeBodyTerms terms;
    terms.elements = elements_.count();
    terms.unit = (r0max > 0 ? r0max : cutmax) / pair::kIntervalsPerCutoff;
    terms.cutoff = [&](int i, int j) { return entry(i, j).r0; };
    terms.decay = [&](int i, int j, double r) {
      return pair::fading(entry(i, j).gamma, entry(i, j).r0, r);
    };
    terms.angle = [&](int i, int j, int k) {
      const Entry &of = entry(i, j, k);
      return pair::AngleTerms{of.bigb, of.costheta, of.bigc};
    };
    return pair::ThreeBody(terms);
  }

  pair::PairTables tables_;
  pair::PairWorkspace pairs_;
  pair::Neighbours long_rows_;
};

}  // namespace

LAMMPS_NS::Pair *make_pair_vashishta_simd(LAMMPS *lmp) { return new PairVashishtaSimd(lmp); }

}  // namespace cac
