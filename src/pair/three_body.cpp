// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/three_body.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/three_body.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/moments-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_three_body(StarPass &, const ThreeBody &) { std::abort(); }

#else

class ThreeBodyLaw : public WithinCutoff {
 public:
  HWY_INLINE explicit ThreeBodyLaw(const ThreeBody &potential) : potential_(potential) {}

  HWY_INLINE void apply(Stars &stars) {
    Radial *radial = radial_.reserve(stars.size);
    const Cubics &cubics = potential_.cubics;
    for (int j = 0; j < stars.size; ++j)
      radial[j].interval.locate(cubics, stars[j].kind, stars[j].length);
    for (int j = 0; j < stars.size; ++j) {
      Curve decay, pair = null_curve();
      if (cubics.functions() > ThreeBody::kPair) {
        radial[j].interval.two_curves(cubics, ThreeBody::kDecay, decay, pair);
      } else {
        decay = radial[j].interval.curve(cubics, ThreeBody::kDecay);
      }
      decay = only(stars[j].real, decay), pair = only(stars[j].real, pair);
      radial[j].decay.value = decay.value;
      radial[j].decay.slope = decay.slope;
      stars[j].pull.stretch = pair.slope;
      stars.total.energy += pair.value;
    }
    if (potential_.angles.uniform && !potential_.saturates) {
      add_by_moments(stars);
    } else {
      for (int j = 0; j + 1 < stars.size; ++j) add_angles(stars, j);
    }
    if (stars.per_atom) share_angles(stars);
  }

 private:
  struct Radial {
    Interval interval;
    Curve decay;
  };

  struct Angle {
    Floats energy;
    Bend bend;
  };

  // If all angles have one law, their sum needs no loop over them. With the moments S, D and Q of
  // the directions, weighted by the decays g and Q without its trace,
  //   Σ g g' (cos θ - c)² = ½ [Q:Q - 2c D·D + (c² + ⅓) S² - (1 - c)² Σ g²].
  HWY_INLINE void add_by_moments(Stars &stars) const {
    const Radial *radial = &radial_[0];
    Floats total = all(0.0F);
    Vector dipole = null_vector();
    Quadrupole quadrupole;
    quadrupole.clear();
    for (int j = 0; j < stars.size; ++j) {
      total += radial[j].decay.value;
      dipole.add(radial[j].decay.value, stars[j].direction);
      quadrupole.add(radial[j].decay.value, stars[j].direction);
    }
    quadrupole.remove_trace();
    const Floats strength = first_row(potential_.angles).a, c = first_row(potential_.angles).b,
                 own = (all(1.0F) - c) * (all(1.0F) - c);
    total *= hn::MulAdd(c, c, all(1.0F / 3));
    dipole.set(scaled(hn::Neg(c), dipole));
    for (int j = 0; j < stars.size; ++j) {
      const Curve &g = radial[j].decay;
      const Vector &u = stars[j].direction;
      Vector turn = quadrupole.times(u);
      turn.add(all(1.0F), dipole);
      const Floats by_decay =
          strength * (dot(turn, u) + dot(dipole, u) + hn::NegMulAdd(own, g.value, total));
      stars[j].pull.stretch = hn::MulAdd(by_decay, g.slope, stars[j].pull.stretch);
      stars[j].pull.turn.set(scaled((strength + strength) * g.value, turn));
      stars.total.energy = hn::MulAdd(by_decay * all(0.5F), g.value, stars.total.energy);
    }
  }

  HWY_INLINE Angle angle(const Stars &stars, int j, int k) const {
    const Bond &first = stars[j], &second = stars[k];
    const auto [strength, cosine, saturation, unused] =
        look_up(potential_.angles, first.kind * all(potential_.bonding.elements) + second.element);
    const Floats delta = dot(first.direction, second.direction) - cosine;
    Floats half_slope = strength * delta, angular = half_slope * delta;
    if (potential_.saturates) {
      const Floats damping = all(1.0F) / hn::MulAdd(saturation * delta, delta, all(1.0F));
      angular *= damping;
      half_slope *= damping * damping;
    }
    const Curve &g = radial_[j].decay, &h = radial_[k].decay;
    const Floats both = g.value * h.value;
    return {angular * both,
            {(half_slope + half_slope) * both, angular * h.value * g.slope,
             angular * g.value * h.slope}};
  }

  // Of bond j with all later ones.
  HWY_INLINE void add_angles(Stars &stars, int j) const {
    Pull on_first = no_pull();
    Floats energies = all(0.0F);
    for (int k = j + 1, size = stars.size; k < size; ++k) {
      const Angle term = angle(stars, j, k);
      stars.bend(j, k, term.bend, on_first);
      energies += term.energy;
    }
    stars[j].pull.add(on_first);
    stars.total.energy += energies;
  }

  HWY_NOINLINE void share_angles(const Stars &stars) const {
    for (int j = 0; j + 1 < stars.size; ++j) {
      for (int k = j + 1; k < stars.size; ++k) {
        const Angle term = angle(stars, j, k);
        stars.share_in_thirds(j, k, term.bend);
        for (const int bond : {j, k}) stars.give_energy(bond, term.energy * all(1.0F / 3));
      }
    }
  }

  const ThreeBody &potential_;
  Scratch<Radial> radial_;
};

void sum_three_body(StarPass &pass, const ThreeBody &potential) {
  ThreeBodyLaw law(potential);
  Stars(pass).sum(law);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_three_body);

}  // namespace

ThreeBody::ThreeBody(const ThreeBodyTerms &terms)
    : bonding(terms.elements, terms.unit, terms.cutoff),
      cubics(bonding.empty_cubics(terms.pair ? 2 : 1)) {
  bonding.fit(cubics, kDecay, terms.decay);
  if (terms.pair)  // both atoms of a pair count it
    bonding.fit(cubics, kPair, [&](int a, int b, double r) { return terms.pair(a, b, r) / 2; });
  const int n = terms.elements;
  for (int kind = 0; kind < n * n * n; ++kind) {
    const AngleTerms angle = terms.angle(kind / n / n, kind / n % n, kind % n);
    angles.add({angle.strength, angle.cosine, angle.saturation});
    saturates = saturates || angle.saturation != 0;
  }
}

bool ThreeBody::sum(const Atoms &atoms, Workspace &workspace, const Results &wanted) const {
  StarPass pass{atoms, workspace, bonding, wanted};
  HWY_DYNAMIC_DISPATCH(sum_three_body)(pass, *this);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
