// Indices, and ranges of them.
#pragma once

#include <cstdint>

#include "support/portable.h"

namespace cac {

using Index = std::int64_t;  // a place in a row of particles, from 0

enum Side { kLeft, kRight };

// The indices from `begin` up to, but not including, `end`. On a ring they may pass either end.
struct Range {
  Index begin = 0;
  Index end = 0;

  CAC_PORTABLE Index size() const { return end > begin ? end - begin : 0; }
  CAC_PORTABLE bool empty() const { return end <= begin; }
  CAC_PORTABLE bool contains(Index i) const { return begin <= i && i < end; }
  CAC_PORTABLE Range widened(Index by) const { return {begin - by, end + by}; }
  CAC_PORTABLE Range shifted(Index by) const { return {begin + by, end + by}; }
  CAC_PORTABLE Range within(Range other) const {
    return {begin > other.begin ? begin : other.begin, end < other.end ? end : other.end};
  }
};

// The direction along x that leads out of the matter on this side.
CAC_PORTABLE double outwards(Side side) { return side == kLeft ? -1 : 1; }

// Exact where a and b are equal, so uniform flow stays as it is.
CAC_PORTABLE double between(double a, double b, double fraction) { return a + fraction * (b - a); }

// Division that rounds down, also below zero.
CAC_PORTABLE Index floor_divide(Index i, Index n) { return i >= 0 ? i / n : -((n - 1 - i) / n); }

CAC_PORTABLE Index wrapped(Index i, Index n) {
  return 0 <= i && i < n ? i : i - n * floor_divide(i, n);
}

// Cuts a range at the multiples of `size`, and calls body(part) for each part from left to right.
template <class Body>
void for_each_part(Range range, Index size, Body body) {
  for (Index begin = range.begin; begin < range.end;) {
    const Range part = Range{begin, (floor_divide(begin, size) + 1) * size}.within(range);
    body(part);
    begin = part.end;
  }
}

}  // namespace cac
