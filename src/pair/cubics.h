// Functions of one variable, as cubics in single precision over intervals of length 1.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "pair/row.h"

namespace cac::pair {

// a, b, c, d of a p³ + b p² + c p + d, where p goes from 0 to 1.
using Cubic = std::array<double, 4>;

inline Cubic times(double factor, const Cubic &cubic) {
  return {factor * cubic[0], factor * cubic[1], factor * cubic[2], factor * cubic[3]};
}

inline Cubic cubic_at(const double *abcd) { return {abcd[0], abcd[1], abcd[2], abcd[3]}; }

// Each kind of pair has the same few functions. Those of one interval lie side by side.
class Cubics {
 public:
  Cubics() = default;
  Cubics(int kinds, int functions, int intervals);

  // Takes the cubic of each interval from `first` on. Nothing may be looked up before that.
  void set(int kind, int function, int first, const std::function<Cubic(int)> &cubic);

  // The same, with cubics that have the value and the slope of `exact` at both ends.
  void fit(int kind, int function, int first, const std::function<double(double)> &exact);

  const Row *rows() const { return rows_.data(); }
  int functions() const { return functions_; }
  int intervals() const { return intervals_; }

  // Below this argument some function was not set, or is too large for single precision.
  float start() const { return start_; }

  std::size_t bytes() const { return rows_.bytes(); }

 private:
  RowTable rows_;
  int functions_ = 0;
  int intervals_ = 0;
  float start_ = 0;
};

// Returns false if single precision cannot hold the cubic.
[[nodiscard]] bool round_cubic(const Cubic &cubic, Row &row);

}  // namespace cac::pair
