// pair_style lj/cut/simd
#include "lammps/common/make_style.h"
#include "lammps/pair/pairwise_style.h"
#include "pair/lennard_jones.h"
#include "pair_lj_cut.h"

namespace cac {
namespace {

class PairLjCutSimd : public PairwiseStyle<LAMMPS_NS::PairLJCut> {
 public:
  using PairwiseStyle::PairwiseStyle;

  double init_one(int i, int j) override {
    changed_ = true;
    return PairwiseStyle::init_one(i, j);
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

  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    return add_pairs(kernel_, atoms, results);
  }

  pair::LennardJones kernel_;
  bool changed_ = true;
};

}  // namespace

LAMMPS_NS::Pair *make_pair_lj_cut_simd(LAMMPS *lmp) { return new PairLjCutSimd(lmp); }

}  // namespace cac
