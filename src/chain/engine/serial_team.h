// The loops of a team of one thread; see strips.h.
#pragma once

#include "support/portable.h"

namespace cac {

struct SerialTeam {
  template <class Body>
  CAC_PORTABLE void each(int count, Body body) const {
    CAC_SIMD
    for (int k = 0; k < count; ++k) body(k);
  }

  template <class Body>
  CAC_PORTABLE void each_in_turn(int count, Body body) const {
    for (int k = 0; k < count; ++k) body(k);
  }

  template <class Body>
  CAC_PORTABLE void once(Body body) const {
    body();
  }

  // Separate partial sums leave the compiler free to vectorise without reordering.
  template <class Term>
  CAC_PORTABLE double sum(int count, Term term) const {
    constexpr int kParts = 16;
    double parts[kParts] = {}, total = 0;
    int k = 0;
    for (; k + kParts <= count; k += kParts) {
      each(kParts, [&](int j) { parts[j] += term(k + j); });
    }
    for (; k < count; ++k) total += term(k);
    for (const double part : parts) total += part;
    return total;
  }
};

}  // namespace cac
