// pair_style lj/cut/simd
#include "lammps/common/make_style.h"
#include "lammps/pair/simd_style.h"
#include "pair/lennard_jones.h"
#include "pair_lj_cut.h"

namespace cac {
namespace {

class PairLjCutSimd : public SimdStyle<LAMMPS_NS::PairLJCut> {
 public:
  explicit PairLjCutSimd(LAMMPS *lmp) : SimdStyle(lmp, ListShape::kHalf) {}

  double init_one(int i, int j) override {
    changed_ = true;
    return SimdStyle::init_one(i, j);
  }

 private:
  double prepare() override {
    if (std::exchange(changed_, false)) {
      kernel_ = pair::LennardJones(cutoffs_, [&](int a, int b) {
        return pair::LennardJonesTerms{lj3[a][b], lj4[a][b], offset[a][b]};
      });
    }
    return kernel_.unit();
  }

  void make_lists(const pair::Atoms &atoms, double longest, double unit) override {
    source_.list_pairs(atoms, reach(), pairs_, bonds_);
    workspace_.points.fixed.anchor(atoms, longest, unit);
    owned_ = atoms.owned;
  }

  pair::RowView rows() override { return pairs_.view(owned_); }

  bool place(const pair::Atoms &atoms) override { return workspace_.points.update(atoms); }

  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    const std::uint8_t *bonds = bonds_.empty() ? nullptr : bonds_.data();
    return kernel_.add_forces({atoms, cutoffs_, pairs_, workspace_, bonds, special_factors()},
                              results);
  }

  std::size_t bytes() const override { return workspace_.bytes() + pairs_.bytes() + bonds_.size(); }

  pair::Workspace workspace_;
  pair::PairList pairs_;
  std::vector<std::uint8_t> bonds_;
  int owned_ = 0;
  pair::LennardJones kernel_;
  bool changed_ = true;
};

}  // namespace

LAMMPS_NS::Pair *make_pair_lj_cut_simd(LAMMPS *lmp) { return new PairLjCutSimd(lmp); }

}  // namespace cac
