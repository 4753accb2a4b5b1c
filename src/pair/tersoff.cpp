// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/tersoff.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/tersoff.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include <hwy/contrib/math/math-inl.h>
#include "pair/stars-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_tersoff(StarPass &, const Tersoff &) { std::abort(); }

#else

// Beyond e⁵⁰ a bond order is 0 or 1 to all digits, and products of such numbers still fit.
constexpr float kLargestExponent = 50;

// sin(π u / 2) from u = 0 to 1, by Taylor's series.
HWY_INLINE Floats quarter_sine(Floats u) {
  const Floats square = u * u;
  Floats series = all(5.6921729e-8F);
  for (const float term :
       {-3.5988432e-6F, 1.6044118e-4F, -4.6817541e-3F, 7.9692626e-2F, -0.64596410F, 1.57079633F})
    series = hn::MulAdd(series, square, all(term));
  return series * u;
}

// As sin², which keeps its digits where it nears 0. A lone third atom's ζ depends on those.
HWY_INLINE Curve taper(Floats length, Floats end, Floats per_width) {
  const Floats one = all(1.0F), u = hn::Clamp((end - length) * per_width, all(0.0F), one);
  const Floats sine = quarter_sine(u), cosine = quarter_sine(one - u);
  return {hn::IfThenElse(hn::Lt(u, one), sine * sine, one),
          sine * cosine * per_width * all(-3.14159265F)};
}

// g(cos θ), rearranged so that its large terms do not cancel.
HWY_INLINE Curve angular(const Rows &terms, Floats cosine) {
  const auto &[gamma, height, width, h] = terms;
  const Floats delta = cosine - h, inverse = all(1.0F) / hn::MulAdd(delta, delta, width),
               ratio = height * delta * inverse;
  return {hn::MulAdd(ratio, delta, gamma), (ratio + ratio) * width * inverse};
}

// (λ x)ᵐ, within the limits of an exponent.
HWY_INLINE Curve imbalance(Floats x, const Rows &lengths) {
  const Mask cube = hn::Gt(lengths.d, all(0.0F));
  const Floats lambda = lengths.c, linear = lambda * x,
               factor = hn::IfThenElse(cube, linear * linear, all(1.0F));
  return {hn::Clamp(linear * factor, all(-kLargestExponent), all(kLargestExponent)),
          lambda * hn::IfThenElse(cube, factor * all(3.0F), factor)};
}

class TersoffLaw : public WithinCutoff {
 public:
  HWY_INLINE explicit TersoffLaw(const Tersoff &potential) : potential_(potential) {}

  HWY_INLINE void apply(Stars &stars) {
    orders_.reserve(stars.size);
    slopes_.reserve(static_cast<std::size_t>(stars.size) * stars.size);
    for (int j = 0; j < stars.size; ++j) begin_bond(stars[j], orders_[j]);
    if (potential_.has_lambda) {
      sum_coordinations<true>(stars);
    } else {
      sum_coordinations<false>(stars);
    }
    find_bond_orders(stars);
    for (int j = 0; j < stars.size; ++j) add_bond(stars, j);
    add_angles(stars);
  }

 private:
  struct Order {
    Interval interval;
    Curve taper;
    Floats beta, n;
    Floats zeta;
    Floats exponent, small;  // n ln(β ζ), and exp(-|exponent|)
    Floats order, by_zeta;   // b. The derivative is first that of b, and then of the energy
  };

  HWY_INLINE void begin_bond(const Bond &bond, Order &order) const {
    const auto [end, per_width, beta, n] = look_up(potential_.bonds, bond.kind);
    const Curve f = taper(bond.length, end, per_width);
    order.interval.locate(potential_.cubics, bond.kind, bond.length);
    order.taper.value = f.value;
    order.taper.slope = f.slope;
    order.beta = beta;
    order.n = n;
    order.zeta = all(0.0F);
  }

  // Adds what bond k gives to ζ of bond j, and keeps the derivatives, with j as the first bond.
  // `e` is the factor that depends on the first length less the second.
  template <bool kUnequal>
  HWY_INLINE void coordinate(const Stars &stars, int j, int k, Ints kind, const Curve &g,
                             const Curve &e, Bend &slopes) const {
    Curve f{orders_[k].taper.value, orders_[k].taper.slope};
    if (potential_.has_own_tapers) {
      const Rows lengths = look_up(potential_.lengths, kind);
      f = taper(stars[k].length, lengths.a, lengths.b);
    }
    slopes.by_first = kUnequal ? f.value * e.slope * g.value : all(0.0F);
    if (kUnequal) f = product(f, {e.value, hn::Neg(e.slope)});
    orders_[j].zeta = hn::MulAdd(f.value, g.value, orders_[j].zeta);
    slopes.by_cosine = f.value * g.slope;
    slopes.by_second = f.slope * g.value;
  }

  // `kUnequal` is whether the difference of two bonds' lengths counts.
  template <bool kUnequal>
  HWY_INLINE void sum_coordinations(const Stars &stars) const {
    const Ints elements = all(potential_.bonding.elements);
    Bend *slopes = &slopes_[0];
    for (int j = 0; j + 1 < stars.size; ++j) {
      for (int k = j + 1; k < stars.size; ++k, slopes += 2) {
        const Bond &first = stars[j], &second = stars[k];
        const Ints forth = first.kind * elements + second.element,
                   back = second.kind * elements + first.element;
        const Floats cosine = dot(first.direction, second.direction),
                     longer = first.length - second.length;
        Curve g = angular(look_up(potential_.angles, forth), cosine), power = null_curve(),
              e = null_curve();
        if (kUnequal) {
          power = imbalance(longer, look_up(potential_.lengths, forth));
          e.value = hn::Exp(FloatTag(), power.value);
        }
        coordinate<kUnequal>(stars, j, k, forth, g, {e.value, e.value * power.slope}, slopes[0]);
        if (!potential_.angles.uniform) g = angular(look_up(potential_.angles, back), cosine);
        if (kUnequal && potential_.lengths.uniform) {
          e.value = all(1.0F) / e.value;  // since m is odd
        } else if (kUnequal) {
          power = imbalance(hn::Neg(longer), look_up(potential_.lengths, back));
          e.value = hn::Exp(FloatTag(), power.value);
        }
        coordinate<kUnequal>(stars, k, j, back, g, {e.value, e.value * power.slope}, slopes[1]);
      }
    }
  }

  // With y = n ln(β ζ), ln b = -[max(y, 0) + ln(1 + exp(-|y|))] / 2n, which cannot overflow. Each
  // function has a loop of its own, since the processor overlaps only short ones.
  HWY_INLINE void find_bond_orders(const Stars &stars) const {
    const FloatTag tag;
    const Floats zero = all(0.0F), one = all(1.0F), least = all(1e-30F);
    Order *const begin = &orders_[0], *const end = begin + stars.size;
    for (Order *o = begin; o != end; ++o) {
      const Floats base = o->beta * o->zeta;
      o->exponent = hn::IfThenElse(hn::Gt(base, least), o->n * hn::Log(tag, hn::Max(base, least)),
                                   all(-kLargestExponent));
    }
    for (Order *o = begin; o != end; ++o)
      o->small = hn::Exp(tag, hn::Neg(hn::Min(hn::Abs(o->exponent), all(kLargestExponent))));
    for (Order *o = begin; o != end; ++o)
      o->order = (hn::Max(o->exponent, zero) + hn::Log1p(tag, o->small)) / (all(-2.0F) * o->n);
    for (Order *o = begin; o != end; ++o) {
      o->order = hn::Exp(tag, o->order);
      const Floats power = hn::IfThenElse(hn::Gt(o->exponent, zero), one, o->small);
      o->by_zeta = all(-0.5F) * o->order * power / ((one + o->small) * hn::Max(o->zeta, least));
    }
  }

  // The cubics hold halves, since both atoms of a pair count it.
  HWY_INLINE void add_bond(Stars &stars, int j) const {
    const Cubics &cubics = potential_.cubics;
    Order &order = orders_[j];
    Curve push, pull;
    order.interval.two_curves(cubics, Tersoff::kRepulsion, push, pull);
    push = product(order.taper, push), pull = product(order.taper, pull);
    Curve energy{hn::NegMulAdd(order.order, pull.value, push.value),
                 hn::NegMulAdd(order.order, pull.slope, push.slope)};
    if (cubics.functions() > Tersoff::kCore) {
      const Curve core =
          only(hn::Gt(order.taper.value, all(0.0F)), order.interval.curve(cubics, Tersoff::kCore));
      energy.value += core.value;
      energy.slope += core.slope;
    }
    order.by_zeta *= hn::Neg(pull.value);
    stars[j].pull.stretch = energy.slope;
    stars.total.energy += energy.value;
    if (stars.per_atom) stars.give_energy(j, energy.value * all(0.5F));
  }

  HWY_INLINE void add_angles(Stars &stars) const {
    const Bend *slopes = &slopes_[0];
    for (int j = 0; j + 1 < stars.size; ++j) {
      Pull on_first = no_pull();
      for (int k = j + 1; k < stars.size; ++k, slopes += 2) {
        const Floats a = orders_[j].by_zeta, b = orders_[k].by_zeta;
        const Bend &forth = slopes[0], &back = slopes[1];
        const Bend term{hn::MulAdd(a, forth.by_cosine, b * back.by_cosine),
                        hn::MulAdd(a, forth.by_first, b * back.by_second),
                        hn::MulAdd(a, forth.by_second, b * back.by_first)};
        stars.bend(j, k, term, on_first);
        if (stars.per_atom) stars.share_in_thirds(j, k, term);
      }
      stars[j].pull.add(on_first);
    }
  }

  const Tersoff &potential_;
  Scratch<Order> orders_;
  Scratch<Bend> slopes_;  // for each angle, of ζ of its first bond and then of its second
};

void sum_tersoff(StarPass &pass, const Tersoff &potential) {
  TersoffLaw law(potential);
  Stars(pass).sum(law);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_tersoff);

// A neighbour counts if it has a bond, or takes part in the angle of another.
Bonding find_bonding(const TersoffTerms &terms) {
  const auto cutoff = [&](int i, int k) {
    double longest = terms.bond(i, k).taper.cutoff();
    for (int j = 0; j < terms.elements; ++j)
      longest = std::max(longest, terms.angle(i, j, k).taper.cutoff());
    return longest;
  };
  const double longest = Bonding(terms.elements, 1, cutoff).longest_cutoff();
  return {terms.elements, longest / kIntervalsPerCutoff, cutoff};
}

// A taper of no width is a step. It goes just beyond the cutoff, which `choose` tests exactly.
std::array<double, 4> taper_and(const Taper &taper, double unit, double third, double fourth) {
  if (taper.half_width == 0) return {taper.cutoff() / unit * (1 + kDoubt), 1e10, third, fourth};
  return {taper.cutoff() / unit, unit / (2 * taper.half_width), third, fourth};
}

}  // namespace

Tersoff::Tersoff(const TersoffTerms &terms)
    : bonding(find_bonding(terms)), cubics(bonding.empty_cubics(terms.core ? 3 : 2)) {
  const auto fit_half = [&](Function function, const auto &exact) {
    bonding.fit(cubics, function, [&](int a, int b, double r) { return exact(a, b, r) / 2; });
  };
  fit_half(kRepulsion, terms.repulsion);
  fit_half(kAttraction, terms.attraction);
  if (terms.core) fit_half(kCore, terms.core);

  for (int kind = 0; kind < bonding.kinds(); ++kind) {
    const int i = kind / terms.elements, j = kind % terms.elements;
    const TersoffBond bond = terms.bond(i, j);
    bonds.add(taper_and(bond.taper, unit(), bond.beta, bond.n));
    for (int k = 0; k < terms.elements; ++k) {
      const TersoffAngle angle = terms.angle(i, j, k);
      const double width = angle.d * angle.d;
      angles.add({angle.gamma, angle.gamma * angle.c * angle.c / width, width, angle.h});
      lengths.add(taper_and(angle.taper, unit(), angle.lambda * unit(), angle.cubed ? 1 : 0));
      const Taper usual = terms.bond(i, k).taper;
      has_lambda = has_lambda || angle.lambda != 0;
      has_own_tapers = has_own_tapers || angle.taper.middle != usual.middle ||
                       angle.taper.half_width != usual.half_width;
    }
  }
}

bool Tersoff::sum(const Atoms &atoms, Workspace &workspace, const Results &wanted) const {
  StarPass pass{atoms, workspace, bonding, wanted};
  HWY_DYNAMIC_DISPATCH(sum_tersoff)(pass, *this);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
