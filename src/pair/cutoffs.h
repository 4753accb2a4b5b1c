// The range of distances that the kernels serve.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace cac::pair {

// A pair nearer than this share of the cutoff is left to double precision. Its distance would have
// too few digits, and a steep potential could overflow.
constexpr double kOverlap = 0.05;

// A squared distance within this share of the squared cutoff is worked out again in double
// precision, so that exactly the same pairs count as in the stock style.
constexpr float kDoubt = 1e-6F;

// Factors for pairs that are not bonded, and for those that are 1, 2 and 3 bonds apart.
using SpecialFactors = std::array<double, 4>;

// The cutoff of each pair of types. It is 0 for a pair that another style serves.
class Cutoffs {
 public:
  explicit Cutoffs(int types = 0)
      : stride_(types + 1), values_(static_cast<std::size_t>(stride_) * stride_) {}

  int types() const { return stride_ - 1; }

  void set(int a, int b, double cutoff) { values_[kind(a, b)] = values_[kind(b, a)] = cutoff; }
  double of(int a, int b) const { return values_[kind(a, b)]; }
  bool holds(int a, int b, double squared) const { return squared < of(a, b) * of(a, b); }
  double longest() const { return *std::max_element(values_.begin(), values_.end()); }

  // Labels count from 0, and types from 1.
  std::vector<int> labels_by_type() const {
    std::vector<int> labels(stride_);
    std::iota(labels.begin(), labels.end(), -1);
    return labels;
  }

 private:
  int kind(int a, int b) const { return a * stride_ + b; }

  int stride_;
  std::vector<double> values_;
};

}  // namespace cac::pair
