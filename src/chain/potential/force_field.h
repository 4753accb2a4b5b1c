// Which law each bond follows, and the laws in the form that the kernels read.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "chain/potential/bond_law.h"
#include "support/curve.h"

namespace cac {

struct CompiledLaw {
  int kind = 0;
  std::size_t parameters = 0;  // where they start in ForceField::parameters()
  bool fitted = false;         // if so, the two curves hold on their common interval
  Curve tension;
  Curve energy;
};

// Laws by the pair of types, from 0, the smaller first.
using LawsByTypes = std::map<std::pair<int, int>, BondLaw>;

class ForceField {
 public:
  // Every type needs a law of its own. A law for two types overrides the bond between layers.
  ForceField(int types, const LawsByTypes &laws);

  // A bond belongs to its left particle's material unless it is overridden.
  int law_between(int left, int right) const;
  bool has_overrides() const { return !overrides_.empty(); }

  // The first laws are those of the types, in order.
  const BondLaw &law(int index) const { return laws_[index]; }
  const std::vector<CompiledLaw> &compiled() const { return compiled_; }
  const std::vector<double> &parameters() const { return parameters_; }

 private:
  void add(const BondLaw &law);

  std::vector<BondLaw> laws_;
  std::map<std::pair<int, int>, int> overrides_;  // by left and right type
  std::vector<CompiledLaw> compiled_;
  std::vector<double> parameters_;
};

}  // namespace cac
