// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/adp.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/adp.cpp"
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

void sum_adp(StarPass &, const Adp &) { std::abort(); }

#else

class AdpLaw : public WithinCutoff {
 public:
  HWY_INLINE explicit AdpLaw(const Adp &potential) : potential_(potential) {}

  HWY_INLINE void apply(Stars &stars) {
    Radial *radial = radial_.reserve(stars.size);
    for (int j = 0; j < stars.size; ++j)
      radial[j].interval.locate(potential_.cubics, stars[j].kind, stars[j].length);
    // Sixty terms would cost a sum in single precision a digit, which F'' turns into forces.
    Floats density = all(0.0F), lost = all(0.0F);
    for (int j = 0; j < stars.size; ++j) {
      const Floats term = measure(stars, stars[j], radial[j]) + lost, sum = density + term;
      lost = term - (sum - density);
      density = sum;
    }
    Vector dipole = null_vector();
    Quadrupole quadrupole;
    quadrupole.clear();
    for (int j = 0; j < stars.size; ++j) {
      dipole.add(radial[j].dipole.value, stars[j].direction);
      quadrupole.add(radial[j].quadrupole.value, stars[j].direction);
    }
    quadrupole.remove_trace();
    stars.total.energy += all(0.5F) * (dot(dipole, dipole) + quadrupole.norm());
    const Floats by_density = embed(stars, density);
    for (int j = 0; j < stars.size; ++j) {
      const Radial &of = radial[j];
      const Vector &u = stars[j].direction, across = quadrupole.times(u);
      Pull pull{by_density * of.density_slope + of.dipole.slope * dot(dipole, u) +
                    of.quadrupole.slope * dot(across, u),
                scaled(of.dipole.value, dipole)};
      pull.turn.add(of.quadrupole.value + of.quadrupole.value, across);
      stars[j].pull.add(pull);
    }
  }

 private:
  struct Radial {
    Interval interval;
    Floats density_slope;
    Curve dipole, quadrupole;  // r u and r² w
  };

  // Adds the pair term, and returns the density.
  HWY_INLINE Floats measure(Stars &stars, Bond &bond, Radial &radial) const {
    Curve density, z, u, w;
    radial.interval.two_curves(potential_.cubics, Adp::kDensity, density, z);
    radial.interval.two_curves(potential_.cubics, Adp::kDipole, u, w);
    const Floats r = bond.length;
    density = only(bond.real, density), z = only(bond.real, z), u = only(bond.real, u);
    w = product(only(bond.real, w), {r * r, r + r});
    const Floats pair = z.value * bond.inverse;
    stars.total.energy += pair;
    bond.pull.stretch = (z.slope - pair) * bond.inverse;
    radial.density_slope = density.slope;
    radial.dipole.value = u.value * r;
    radial.dipole.slope = hn::MulAdd(u.slope, r, u.value);
    radial.quadrupole.value = w.value;
    radial.quadrupole.slope = w.slope;
    return density.value;
  }

  // Adds F, and returns F'.
  HWY_INLINE Floats embed(Stars &stars, Floats density) const {
    float densities[kLanes], energies[kLanes] = {}, slopes[kLanes] = {};
    store(density, densities);
    for (int lane = 0; lane < kLanes && stars.owners[lane] < stars.pass.atoms.owned; ++lane) {
      const int element = stars.pass.workspace.points.label(stars.owners[lane]);
      const Embedding f = potential_.embedding(element, densities[lane]);
      energies[lane] = static_cast<float>(f.energy);
      slopes[lane] = static_cast<float>(f.slope);
    }
    stars.total.energy += load(energies);
    return load(slopes);
  }

  const Adp &potential_;
  Scratch<Radial> radial_;
};

void sum_adp(StarPass &pass, const Adp &potential) {
  AdpLaw law(potential);
  Stars(pass).sum(law);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_adp);

}  // namespace

Adp::Adp(const AdpTerms &terms)
    : bonding(terms.elements, terms.interval_length, [&](int, int) { return terms.cutoff; }),
      cubics(bonding.kinds(), kFunctions, terms.intervals),
      embedding(terms.embedding) {
  for (int kind = 0; kind < bonding.kinds(); ++kind) {
    const auto take = [&](Function function, const AdpTerms::Spline &spline, double factor) {
      cubics.set(kind, function, 0, [&](int m) {
        return times(factor, spline(kind / terms.elements, kind % terms.elements, m));
      });
    };
    take(kDensity, terms.density, 1);
    take(kPair, terms.pair_times_distance, 0.5 / unit());  // both atoms of a pair count it
    take(kDipole, terms.dipole, unit());
    take(kQuadrupole, terms.quadrupole, unit() * unit());
  }
  bonding.overlap = std::max(bonding.overlap, cubics.start());
}

bool Adp::sum(const Atoms &atoms, Workspace &workspace, const Results &wanted) const {
  StarPass pass{atoms, workspace, bonding, wanted};
  HWY_DYNAMIC_DISPATCH(sum_adp)(pass, *this);
  return !pass.overlaps;
}

}  // namespace cac::pair
#endif
