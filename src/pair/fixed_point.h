// Positions as 32-bit fixed point. They wrap around every few cutoffs, so that a difference between
// neighbours keeps nine digits however far the atoms are from the origin.
#pragma once

#include <cstdint>
#include <cstring>

#include "pair/atoms.h"
#include "pair/buffer.h"

namespace cac::pair {

class FixedPoint {
 public:
  // What a loop needs to convert coordinates.
  struct Scale {
    // Adding 1.5 × 2⁵² rounds to a whole number, and leaves that in the low bits.
    HWY_INLINE std::uint32_t operator()(const double *x, int direction) const {
      const double shifted = (x[direction] - origin[direction]) * steps_per_length + 0x1.8p52;
      std::uint64_t bits = 0;
      std::memcpy(&bits, &shifted, sizeof(bits));
      return static_cast<std::uint32_t>(bits);
    }

    std::array<double, 3> origin;
    double steps_per_length;
  };

  // Call when the neighbour list is made. No listed pair is further apart than `reach`.
  // Differences will come out in multiples of `unit`.
  void anchor(const Atoms &atoms, double reach, double unit);

  // False if an atom has gone so far from its anchor, or from the others, that a difference could
  // wrap around.
  [[nodiscard]] bool holds(const Atoms &atoms) const;

  Scale scale() const { return {origin_, 1 / (unit_ * step_)}; }
  double unit() const { return unit_; }
  float step() const { return step_; }  // in units. It is a power of two, so it adds no rounding
  std::size_t bytes() const { return anchors_.bytes(); }

 private:
  Buffer<float> anchors_;
  std::array<double, 3> origin_{};
  double unit_ = 1;
  float step_ = 1;
  float leash_ = 0;  // how far each coordinate may go from its anchor
  bool fits_ = false;
};

}  // namespace cac::pair
