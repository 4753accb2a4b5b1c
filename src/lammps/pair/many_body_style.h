// What the vector styles on a full list share. Their kernels take each atom with all its bonds.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "lammps/pair/simd_style.h"
#include "pair/workspace.h"

namespace cac {

// The elements that the atom types have, numbered from 0.
struct ElementsOfTypes {
  ElementsOfTypes() = default;

  // `map` has the stock style's number for the element of each type, or -1 if it has none.
  ElementsOfTypes(const int *map, int types) : of_type(types + 1) {
    for (int type = 1; type <= types; ++type) {
      if (map[type] < 0) continue;
      const auto found = std::find(in_stock.begin(), in_stock.end(), map[type]);
      of_type[type] = static_cast<int>(found - in_stock.begin());
      if (found != in_stock.end()) continue;
      in_stock.push_back(map[type]);
      first_type.push_back(type);
    }
  }

  int count() const { return static_cast<int>(in_stock.size()); }

  // Whether `holds` for all elements i, j and k.
  template <class Test>
  bool all_triples(Test holds) const {
    const int n = count();
    for (int kind = 0; kind < n * n * n; ++kind) {
      if (!holds(kind / n / n, kind / n % n, kind % n)) return false;
    }
    return true;
  }

  std::vector<int> of_type;
  std::vector<int> in_stock;
  std::vector<int> first_type;
};

// A file may give one term twice, for two orders of its elements. Stock LAMMPS takes either, as the
// atoms' IDs or their order fall. That is harmless only if they differ by a rounding in the file.
template <class Entry, class... Fields>
bool entries_agree(const Entry &a, const Entry &b, Fields... fields) {
  return ((std::abs(a.*fields - b.*fields) <= 1e-4 * std::abs(a.*fields)) && ...);
}

constexpr const char *kUnevenEntries = "a file whose entries depend on the order of their elements";

template <class Stock, class Kernel>
class ManyBodyStyle : public SimdStyle<Stock> {
 public:
  explicit ManyBodyStyle(LAMMPS_NS::LAMMPS *lmp) : SimdStyle<Stock>(lmp, ListShape::kFull) {}

  void init_style() override {
    elements_ = ElementsOfTypes(this->map, this->atom->ntypes);
    kernel_.reset();
    SimdStyle<Stock>::init_style();
  }

 protected:
  virtual Kernel make_kernel() const = 0;

  // Whether the vectors take this step, given whether they can on this rank. All ranks must choose
  // the same: the stock styles share out the pairs at a border in another way, or send messages.
  virtual bool agreed(bool can) { return this->on_all_ranks(can); }

  // The stock style's entry for three of our elements, where it has such entries.
  const auto &entry(int i, int j, int k) const {
    const std::vector<int> &stock = elements_.in_stock;
    return this->params[this->elem3param[stock[i]][stock[j]][stock[k]]];
  }
  const auto &entry(int i, int j) const { return entry(i, j, j); }

  double prepare() override {
    if (!kernel_) kernel_ = std::make_unique<Kernel>(make_kernel());
    return kernel_->unit();
  }

  // How far the bonds of the kernel go, with the skin.
  virtual double bond_reach() const { return this->reach(); }

  void make_lists(const pair::Atoms &atoms, double longest, double unit) override {
    this->source_.list_neighbours(atoms, bond_reach(), workspace_.neighbours);
    workspace_.points.fixed.anchor(atoms, longest, unit);
  }

  pair::RowView rows() override { return workspace_.neighbours.view(); }

  bool place(const pair::Atoms &atoms) override { return workspace_.points.update(atoms); }

  bool add_forces(const pair::Atoms &atoms, const pair::Results &results) override {
    if (elements_.count() > 1) workspace_.points.set_labels(atoms, elements_.of_type);
    workspace_.sums.clear(atoms, results);
    if (!agreed(kernel_->sum(atoms, workspace_, results))) return false;
    workspace_.sums.hand_over(atoms, kernel_->unit(), results);
    return true;
  }

  std::size_t bytes() const override { return workspace_.bytes(); }

  ElementsOfTypes elements_;
  pair::Workspace workspace_;

 private:
  bool stand_by(const pair::Atoms &atoms) override { return agreed(atoms.owned == 0); }

  std::unique_ptr<Kernel> kernel_;
};

// For a stock style that walks a half list, and passes densities between ranks.
template <class Stock, class Kernel>
class EmbeddingStyle : public ManyBodyStyle<Stock, Kernel> {
 public:
  explicit EmbeddingStyle(LAMMPS_NS::LAMMPS *lmp) : ManyBodyStyle<Stock, Kernel>(lmp) {}

 private:
  void hand_lists_to_stock() override {
    this->listfull = this->source_.view(this->rows());
    this->list = this->listhalf = this->source_.halve(*this->listfull);
  }
};

}  // namespace cac
