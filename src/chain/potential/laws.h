// The bond laws: energies Π(r). doc/architecture.md shows how to add one. Each is a struct with
//
//   name         the pair style is cac/NAME
//   parameters   their names in pair_coeff; a trailing + asks for a value above 0, and brackets
//                make one optional
//   smooth       whether a polynomial may stand in for it near the rest length
//   fields       one double for each parameter that the energy needs, in the same order
//   derivative   dᵏΠ/drᵏ for k = 0 to 4; the first is the tension
#pragma once

#include <cmath>
#include <cstring>

#include "support/portable.h"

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
  static constexpr const char *parameters = "D0+ alpha+ r0+ [B+] [density+]";
  static constexpr bool smooth = true;
  static constexpr int kDensity = 4;  // the place of the optional parameter
  double depth, alpha, r0, b;

  double rest_length() const { return r0; }
  CAC_PORTABLE double derivative(int k, double r) const {
    const double d = r - r0, steep = -2 * alpha * std::sqrt(b), soft = steep / (2 * b);
    return depth / (2 * b - 1) *
           (whole_power(steep, k) * std::exp(steep * d) -
            2 * b * whole_power(soft, k) * std::exp(soft * d));
  }
};

// Π = 4ε [(σ/r)¹² - (σ/r)⁶]
struct LennardJones {
  static constexpr const char *name = "lj";
  static constexpr const char *parameters = "epsilon+ sigma+";
  static constexpr bool smooth = true;
  double epsilon, sigma;

  double rest_length() const { return std::pow(2, 1.0 / 6) * sigma; }
  CAC_PORTABLE double derivative(int k, double r) const {
    const double sixth = whole_power(sigma / r, 6);
    return 4 * epsilon * sixth * (falling(-12, k) * sixth - falling(-6, k)) / whole_power(r, k);
  }
};

// Π = (a/b) [exp(-b d) - 1] + a d, d = r - r0
struct Toda {
  static constexpr const char *name = "toda";
  static constexpr const char *parameters = "a+ b+ r0+";
  static constexpr bool smooth = true;
  double a, b, r0;

  double rest_length() const { return r0; }
  CAC_PORTABLE double derivative(int k, double r) const {
    const double d = r - r0, rise = std::expm1(-b * d);
    if (k == 0) return a * (rise / b + d);
    return -a * (k == 1 ? rise : whole_power(-b, k - 1) * (rise + 1));
  }
};

// Π = k2 d²/2 + k3 d³/3 + k4 d⁴/4, d = r - r0
struct Fput {
  static constexpr const char *name = "fput";
  static constexpr const char *parameters = "k2 k3 k4 r0+";
  static constexpr bool smooth = true;
  double k2, k3, k4, r0;

  double rest_length() const { return r0; }
  CAC_PORTABLE double derivative(int k, double r) const {
    const double d = r - r0;
    return k2 / 2 * falling(2, k) * whole_power(d, 2 - k) +
           k3 / 3 * falling(3, k) * whole_power(d, 3 - k) +
           k4 / 4 * falling(4, k) * whole_power(d, 4 - k);
  }
};

// Π = (2/5) k δ^(5/2) where the overlap δ = r0 - r is positive, else 0
struct Hertz {
  static constexpr const char *name = "hertz";
  static constexpr const char *parameters = "k+ r0+";
  static constexpr bool smooth = false;
  double stiffness, r0;

  double rest_length() const { return r0; }
  CAC_PORTABLE double derivative(int k, double r) const {
    const double overlap = r0 - r;
    if (overlap <= 0) return 0;
    return 0.4 * stiffness * falling(2.5, k) * std::sqrt(overlap) * whole_power(-overlap, 2 - k) /
           whole_power(-overlap, k - 2);
  }
};

// A piecewise quartic, NaN outside its range. Its parameters are the number of knots and the rest
// length, then for each knot its r and the five coefficients of Π in the distance from it. The last
// knot has no piece, and ends with the number of tilts that follow: one for each piece, or none. A
// tilt is a slope of the energy alone, for a table whose forces do not quite give its energies.
struct Table {
  static constexpr const char *name = "table";
  static constexpr const char *parameters = "FILE KEYWORD [CUTOFF]";
  static constexpr bool smooth = false;
  static constexpr int kHeader = 2;
  static constexpr long kKnot = 6;
  long count;
  double r0;
  const double *knots;

  double rest_length() const { return r0; }
  CAC_PORTABLE double derivative(int k, double r) const {
    long low = 0, high = count - 1;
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
    const double *tilts = knots + kKnot * count;
    return k == 0 && tilts[-1] > 0 ? sum + tilts[low] * (r - knot[0]) : sum;
  }
};

// A law with the parameters in this list.
template <class Law>
CAC_PORTABLE Law law_with(const double *parameters) {
  Law law;
  memcpy(&law, parameters, sizeof(law));
  return law;
}

template <>
CAC_PORTABLE Table law_with<Table>(const double *parameters) {
  return {static_cast<long>(parameters[0]), parameters[1], parameters + Table::kHeader};
}

// A law's kind is its place in the list.
template <class... Each>
struct LawList {
  static constexpr int size = sizeof...(Each);

  CAC_PORTABLE static double derivative(int kind, const double *parameters, int k, double r) {
    double result = 0;
    int place = 0;
    ((place++ == kind ? void(result = law_with<Each>(parameters).derivative(k, r)) : void()), ...);
    return result;
  }

  template <class Visitor>
  static void for_each(Visitor visit) {
    (visit(Each{}), ...);
  }
};

using Laws = LawList<Morse, LennardJones, Toda, Fput, Hertz, Table>;

}  // namespace cac
