// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/meam.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/meam.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include <hwy/contrib/math/math-inl.h>
#include "pair/moments-inl.h"
#include "pair/screening-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_meam(StarPass &, const Meam &) { std::abort(); }

#else

// 1 / x, or 0 where LAMMPS takes x for 0.
HWY_INLINE Floats inverse_or_zero(Floats x) {
  return hn::IfThenElseZero(hn::Gt(hn::Abs(x), all(1e-20F)), all(1.0F) / x);
}

// The numbers that belong to the orders 1, 2 and 3 are held in a Vector.
HWY_INLINE Vector first_three(const Rows &rows) { return {rows.a, rows.b, rows.c}; }
HWY_INLINE Vector each_times(const Vector &a, const Vector &b) {
  return {a.x * b.x, a.y * b.y, a.z * b.z};
}

// The sums over an atom's bonds.
struct Moments {
  Floats density;
  Vector dipole;
  Quadrupole quadrupole;
  Octupole octupole;
  Vector t_sums, t_denominators;

  HWY_INLINE void scale(const Vector &factors) {
    dipole.set(scaled(factors.x, dipole));
    quadrupole.scale(factors.y);
    octupole.scale(factors.z);
  }
};

class MeamLaw {
 public:
  HWY_INLINE MeamLaw(const Meam &meam, const StarPass &pass)
      : meam_(meam), screening_(meam, pass) {}

  HWY_INLINE void choose(Stars &stars) { screening_.choose(stars); }

  HWY_INLINE void apply(Stars &stars) {
    screening_.screen(stars);
    radial_.reserve(stars.size);
    for (int j = 0; j < stars.size; ++j) measure(stars, j);
    sum_moments(stars);
    embed(stars);
    for (int j = 0; j < stars.size; ++j) add_bond(stars, j);
    screening_.add_forces(stars);
  }

 private:
  struct Radial {
    Interval interval;
    Curve screening;  // with the cutoff's factor
    Floats densities[4];
  };

  // How far inside the cutoff a bond is. The energy fades out within a short way, so that its
  // force there needs more digits of the length than single precision has. Few open bonds lie
  // there.
  HWY_INLINE Floats depth(const Stars &stars, const Bond &bond, Floats screening) const {
    const Floats zero = all(0.0F), rough = all(meam_.bonding.longest) - bond.length;
    const Mask fading = hn::Lt(rough * all(meam_.per_cutoff_width), all(1.0F));
    if (hn::AllFalse(FloatTag(), hn::And(hn::And(fading, bond.real), hn::Gt(screening, zero))))
      return rough;
    float exact[kLanes];
    store(rough, exact);
    stars.pass.refine_depths(stars.owners, bond.atoms, kLanes, 1 / meam_.per_cutoff_width, exact);
    return load(exact);
  }

  HWY_INLINE void measure(const Stars &stars, int j) const {
    const Bond &bond = stars[j];
    Radial &radial = radial_[j];
    radial.interval.locate(meam_.pair, bond.kind, bond.length);
    const Floats per_width = all(meam_.per_cutoff_width), screening = load(screening_.of_bond(j));
    const Curve fade = Switch(depth(stars, bond, screening) * per_width).curve();
    radial.screening.value = screening * fade.value;
    radial.screening.slope = hn::Neg(screening * fade.slope * per_width);
    const Rows factors = look_up(meam_.factors, bond.element),
               rates = look_up(meam_.rates, bond.element);
    const Floats nearer = look_up(meam_.t_and_spacing, bond.element).d -
                          hn::Min(bond.length, all(meam_.bonding.longest));
    radial.densities[0] = factors.a * hn::Exp(FloatTag(), rates.a * nearer);
    radial.densities[1] = factors.b * hn::Exp(FloatTag(), rates.b * nearer);
    radial.densities[2] = factors.c * hn::Exp(FloatTag(), rates.c * nearer);
    radial.densities[3] = factors.d * hn::Exp(FloatTag(), rates.d * nearer);
  }

  HWY_INLINE Floats weight(int j, int order) const {
    return radial_[j].screening.value * radial_[j].densities[order];
  }

  // Each loop's sums fit in the registers.
  HWY_INLINE void sum_moments(const Stars &stars) {
    Moments &m = moments_;
    m.density = all(0.0F);
    m.dipole.set(null_vector());
    m.quadrupole.clear();
    for (int j = 0; j < stars.size; ++j) {
      m.density += weight(j, 0);
      m.dipole.add(weight(j, 1), stars[j].direction);
      m.quadrupole.add(weight(j, 2), stars[j].direction);
    }
    m.octupole.clear();
    for (int j = 0; j < stars.size; ++j) m.octupole.add(weight(j, 3), stars[j].direction);
    m.quadrupole.remove_trace();
    m.octupole.remove_trace();
    m.t_sums.set(null_vector());
    m.t_denominators.set(null_vector());
    for (int j = 0; meam_.averages_t && j < stars.size; ++j) {
      m.t_sums.add(weight(j, 0), first_three(look_up(meam_.t_and_spacing, stars[j].element)));
      m.t_denominators.add(weight(j, 0),
                           first_three(look_up(meam_.t_denominators, stars[j].element)));
    }
  }

  // Adds F, and turns each of the moments into the derivative of F by that moment.
  HWY_INLINE void embed(Stars &stars) {
    Moments &m = moments_;
    const Floats per_density = inverse_or_zero(m.density);
    m.scale({per_density, per_density, per_density});
    const Vector squares{dot(m.dipole, m.dipole), m.quadrupole.norm(), m.octupole.norm()},
        per_denominator{inverse_or_zero(m.t_denominators.x), inverse_or_zero(m.t_denominators.y),
                        inverse_or_zero(m.t_denominators.z)};
    const Vector t = meam_.averages_t ? each_times(m.t_sums, per_denominator)
                                      : first_three(look_up(meam_.t_and_spacing, stars.element));
    const Floats gamma = dot(t, squares);

    float densities[kLanes], gammas[kLanes], energies[kLanes], by_density[kLanes], by_gamma[kLanes];
    store(m.density, densities);
    store(gamma, gammas);
    for (int lane = 0; lane < kLanes; ++lane) {
      const int element = stars.pass.workspace.points.label(stars.owners[lane]);
      const auto f = meam_.embeddings[element](densities[lane], gammas[lane]);
      energies[lane] = static_cast<float>(f.energy);
      by_density[lane] = static_cast<float>(f.by_density);
      by_gamma[lane] = static_cast<float>(f.by_gamma);
    }
    stars.total.energy += load(energies);

    const Floats twice = all(2.0F) * load(by_gamma) * per_density;
    m.density = hn::NegMulAdd(twice, gamma, load(by_density));
    m.scale(scaled(twice, t));
    m.t_sums.set(each_times(scaled(load(by_gamma), squares), per_denominator));
    m.t_denominators.set(each_times(m.t_sums, scaled(all(-1.0F), t)));
  }

  HWY_INLINE void add_bond(Stars &stars, int j) const {
    const Moments &by = moments_;
    const Radial &radial = radial_[j];
    Bond &bond = stars[j];
    const Vector &u = bond.direction, second = by.quadrupole.times(u),
                 third = by.octupole.times_twice(u);
    Floats by_density = by.density;
    if (meam_.averages_t) {
      by_density +=
          dot(by.t_sums, first_three(look_up(meam_.t_and_spacing, bond.element))) +
          dot(by.t_denominators, first_three(look_up(meam_.t_denominators, bond.element)));
    }
    // What the bond would add to the energy without screening, to first order, and its slope.
    const Floats *densities = radial.densities;
    const Floats zeroth = densities[0] * by_density;
    const Vector higher{densities[1] * dot(by.dipole, u), densities[2] * dot(second, u),
                        densities[3] * dot(third, u)};
    const Rows rates = look_up(meam_.rates, bond.element);
    const Curve pair = radial.interval.curve(meam_.pair, 0);
    const Curve open{
        pair.value + zeroth + (higher.x + higher.y + higher.z),
        pair.slope - hn::MulAdd(rates.a, zeroth, dot({rates.b, rates.c, rates.d}, higher))};
    const Curve screened = product(radial.screening, open);
    store(screened.value, screening_.of_bond(j));
    bond.pull.stretch = screened.slope;
    Vector turn = scaled(weight(j, 1), by.dipole);
    turn.add(all(2.0F) * weight(j, 2), second);
    turn.add(all(3.0F) * weight(j, 3), third);
    bond.pull.turn.set(turn);
    stars.total.energy = hn::MulAdd(radial.screening.value, pair.value, stars.total.energy);
  }

  Moments moments_;
  const Meam &meam_;
  Screening screening_;
  Scratch<Radial> radial_;
};

void sum_meam(StarPass &pass, const Meam &meam) {
  MeamLaw law(meam, pass);
  Stars(pass).sum(law);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_meam);

void add_element(Meam &meam, const MeamElement &element, bool weighs_by_t) {
  const auto &[t1, t2, t3] = element.t;
  const std::array weights = weighs_by_t ? element.t : std::array{1.0, 1.0, 1.0};
  const double spacing = element.spacing / meam.unit(), rounded = static_cast<float>(spacing);
  std::array<double, 4> factors{1, weights[0], weights[1], weights[2]}, rates{};
  for (int order = 0; order < 4; ++order) {
    rates[order] = element.beta[order] / spacing;
    // The factor makes up for the rounding of the spacing, which would bias all densities alike.
    factors[order] *= element.density * std::exp(rates[order] * (spacing - rounded));
  }
  meam.factors.add(factors);
  meam.rates.add(rates);
  meam.t_and_spacing.add({t1, t2, t3, spacing});
  meam.t_denominators.add(
      {std::pow(weights[0], 2), std::pow(weights[1], 2), std::pow(weights[2], 2)});
  meam.embeddings.push_back(element.embedding);
}

// Limits in the wrong order make a step at `most`, as in LAMMPS.
void add_limits(Meam &meam, int i, int k, const ScreeningLimits &limits) {
  const double most = limits.most, least = std::min(limits.least, most);
  meam.limits.add({least, most, least < most ? 1 / (most - least) : 1e10});
  meam.limits_by_bond[i * meam.bonding.elements + k].add({least, most});
  const double furthest = most > 2 ? most * most / (4 * (most - 1)) : 1;
  meam.screening_reach = std::max(meam.screening_reach, static_cast<float>(furthest));
}

}  // namespace

// With one element, all ways to average t give its own.
Meam::Meam(const MeamTerms &terms)
    : bonding(static_cast<int>(terms.elements.size()), terms.interval_length,
              [&](int, int) { return terms.cutoff; }),
      pair(bonding.kinds(), 1, terms.intervals),
      per_cutoff_width(static_cast<float>(unit() / terms.cutoff_width)),
      limits_by_bond(bonding.kinds()),
      averages_t(terms.weights != MeamWeights::kOwn && terms.elements.size() > 1) {
  for (const MeamElement &element : terms.elements)
    add_element(*this, element, averages_t && terms.weights == MeamWeights::kMeanOfSquares);
  for (int kind = 0; kind < bonding.kinds(); ++kind) {
    const int i = kind / bonding.elements, j = kind % bonding.elements;
    // Both atoms of a pair count it.
    pair.set(kind, 0, 0, [&](int m) { return times(0.5, terms.pair(i, j, m)); });
    for (int k = 0; k < bonding.elements; ++k) add_limits(*this, i, k, terms.screening(i, j, k));
  }
  bonding.overlap = std::max(bonding.overlap, pair.start());
}

bool Meam::sum(const Atoms &atoms, Workspace &workspace, const Results &wanted) const {
  StarPass pass{atoms, workspace, bonding, wanted};
  pass.symmetric_virial = true;
  HWY_DYNAMIC_DISPATCH(sum_meam)(pass, *this);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
