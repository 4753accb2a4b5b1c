// The atoms' positions in fixed point, in the host's order.
#pragma once

#include <vector>

#include "pair/fixed_point.h"

namespace cac::pair {

// One 16-byte load brings all that a bond needs of an atom.
struct alignas(16) Point {
  std::uint32_t x, y, z;
  int label;
};

class Points {
 public:
  // Call each step. Makes all labels 0. Returns false unless the fixed point holds the atoms.
  [[nodiscard]] bool update(const Atoms &atoms);

  // Gives each point the label of its atom's type, such as its element.
  void set_labels(const Atoms &atoms, const std::vector<int> &of_type);
  int label(int atom) const { return points_[atom].label; }

  // One more point follows the atoms: the sink, which lanes without an atom use.
  const Point *data() const { return points_.data(); }
  float step() const { return fixed.step(); }
  std::size_t bytes() const { return points_.bytes() + fixed.bytes(); }

  FixedPoint fixed;

 private:
  Buffer<Point> points_;
};

}  // namespace cac::pair
