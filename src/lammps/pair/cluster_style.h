// What the vector styles share whose kernels take clusters of atoms.
#pragma once

#include <optional>

#include "lammps/pair/simd_style.h"

namespace cac {

template <class Stock>
class ClusterStyle : public SimdStyle<Stock> {
 public:
  explicit ClusterStyle(LAMMPS_NS::LAMMPS *lmp) : SimdStyle<Stock>(lmp, ListShape::kHalf) {}

 protected:
  pair::Pass pass(const pair::Atoms &atoms) { return {atoms, this->cutoffs_, workspace_}; }

  std::size_t bytes() const override { return workspace_.bytes() + (rows_ ? rows_->bytes() : 0); }

  pair::PairWorkspace workspace_;

 private:
  void make_lists(const pair::Atoms &atoms, double longest, double unit) override {
    rows_.reset();
    this->source_.list_clusters(atoms, this->reach(), workspace_);
    workspace_.fixed.anchor(atoms, longest, unit);
    owned_ = atoms.owned;
  }

  // They take the room of what the vectors make anew at each step.
  pair::RowView rows() override {
    if (rows_) return rows_->view();
    workspace_.release();
    workspace_.list.spell_out(workspace_.clusters, owned_, rows_.emplace());
    return rows_->view();
  }

  bool place(const pair::Atoms &atoms) override { return workspace_.update(atoms); }

  std::optional<pair::Neighbours> rows_;
  int owned_ = 0;
};

}  // namespace cac
