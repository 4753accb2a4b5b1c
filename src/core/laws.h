// The bond laws: energies Π(r) with parameters p. doc/architecture.md shows how to add one.
//
//   name         the pair style is cac/NAME
//   parameters   their names; a trailing + asks for a value above 0, brackets make one optional
//   smooth       whether a polynomial may stand in for it near the rest length
//   derivative   dᵏΠ/drᵏ for k = 0 to 4; the first is the tension
#pragma once

#include <cmath>

#include "core/portable.h"

namespace cac {

CAC_PORTABLE double whole_power(double base, int exponent) {
  double result = 1;
  for (int k = 0; k < exponent; ++k) result *= base;
  return result;
}

// a (a - 1) ... (a - k + 1): what k derivatives bring down from the power a.
CAC_PORTABLE double falling(double a, int k) {
  double result = 1;
  for (int j = 0; j < k; ++j) result *= a - j;
  return result;
}

// Π = D0/(2B-1) [exp(-2α√B d) - 2B exp(-α d/√B)], d = r - r0. Only theory reads the density.
struct Morse {
  static constexpr const char *name = "morse";
  static constexpr const char *parameters = "D0+ alpha+ r0+ B+ [density+]";
  static constexpr bool smooth = true;
  static constexpr int kDensity = 4;
  static double rest_length(const double *p) { return p[2]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    const double d = r - p[2], steep = -2 * p[1] * std::sqrt(p[3]), soft = steep / (2 * p[3]);
    return p[0] / (2 * p[3] - 1) *
           (whole_power(steep, k) * std::exp(steep * d) -
            2 * p[3] * whole_power(soft, k) * std::exp(soft * d));
  }
};

// Π = 4ε [(σ/r)¹² - (σ/r)⁶]
struct LennardJones {
  static constexpr const char *name = "lj";
  static constexpr const char *parameters = "epsilon+ sigma+";
  static constexpr bool smooth = true;
  static double rest_length(const double *p) { return std::pow(2, 1.0 / 6) * p[1]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    const double sixth = whole_power(p[1] / r, 6);
    return 4 * p[0] * sixth * (falling(-12, k) * sixth - falling(-6, k)) / whole_power(r, k);
  }
};

// Π = (a/b) [exp(-b d) - 1] + a d, d = r - r0
struct Toda {
  static constexpr const char *name = "toda";
  static constexpr const char *parameters = "a+ b+ r0+";
  static constexpr bool smooth = true;
  static double rest_length(const double *p) { return p[2]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    const double d = r - p[2], rise = std::expm1(-p[1] * d);
    if (k == 0) return p[0] * (rise / p[1] + d);
    return -p[0] * (k == 1 ? rise : whole_power(-p[1], k - 1) * (rise + 1));
  }
};

// Π = k2 d²/2 + k3 d³/3 + k4 d⁴/4, d = r - r0
struct Fput {
  static constexpr const char *name = "fput";
  static constexpr const char *parameters = "k2 k3 k4 r0+";
  static constexpr bool smooth = true;
  static double rest_length(const double *p) { return p[3]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    double sum = 0;
    for (int n = 2; n <= 4; ++n) sum += p[n - 2] / n * falling(n, k) * whole_power(r - p[3], n - k);
    return sum;
  }
};

// Π = (2/5) k δ^(5/2) where the overlap δ = r0 - r is positive, else 0
struct Hertz {
  static constexpr const char *name = "hertz";
  static constexpr const char *parameters = "k+ r0+";
  static constexpr bool smooth = false;
  static double rest_length(const double *p) { return p[1]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    const double overlap = p[1] - r;
    if (overlap <= 0) return 0;
    return 0.4 * p[0] * falling(2.5, k) * std::sqrt(overlap) * whole_power(-overlap, 2 - k) /
           whole_power(-overlap, k - 2);
  }
};

// A piecewise quartic, NaN outside its range. p holds the number of knots and the rest length, then
// for each knot its r and the five coefficients of Π in the distance from it.
struct Table {
  static constexpr const char *name = "table";
  static constexpr const char *parameters = "FILE KEYWORD";
  static constexpr bool smooth = false;
  static constexpr int kHeader = 2;
  static constexpr long kKnot = 6;
  static double rest_length(const double *p) { return p[1]; }
  CAC_PORTABLE static double derivative(const double *p, int k, double r) {
    const double *knots = p + kHeader;
    long low = 0, high = static_cast<long>(p[0]) - 1;
    const double along = (r - knots[0]) / (knots[kKnot * high] - knots[0]);
    if (!(along >= 0 && along <= 1)) return NAN;
    // Evenly spaced knots need no search.
    const auto guess = static_cast<long>(along * static_cast<double>(high));
    if (guess < high && knots[kKnot * guess] <= r && r < knots[kKnot * (guess + 1)]) {
      low = guess;
      high = guess + 1;
    }
    while (high - low > 1) {
      const long middle = (low + high) / 2;
      (knots[kKnot * middle] <= r ? low : high) = middle;
    }
    const double *knot = knots + kKnot * low;
    double sum = 0;
    for (int n = 4; n >= k; --n) sum = sum * (r - knot[0]) + falling(n, k) * knot[n + 1];
    return sum;
  }
};

// A law's kind is its place in the list.
template <class... Each>
struct LawList {
  static constexpr int size = sizeof...(Each);

  CAC_PORTABLE static double derivative(int kind, const double *p, int k, double r) {
    double result = 0;
    int place = 0;
    ((place++ == kind ? void(result = Each::derivative(p, k, r)) : void()), ...);
    return result;
  }

  template <class Visitor>
  static void for_each(Visitor visit) {
    (visit(Each{}), ...);
  }
};

using Laws = LawList<Morse, LennardJones, Toda, Fput, Hertz, Table>;

}  // namespace cac
