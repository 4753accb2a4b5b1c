// Energies and virials in vectors. Highway includes this once per instruction set.
#if defined(CAC_PAIR_TALLY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_TALLY_INL_H
#undef CAC_PAIR_TALLY_INL_H
#else
#define CAC_PAIR_TALLY_INL_H
#endif

#include "pair/rows-inl.h"
#include "pair/workspace.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// An energy and a virial, in the layout of Sums.
struct Tally {
  Floats xx, yy, zz, energy, xy, xz, yz;

  HWY_INLINE void clear() { xx = yy = zz = energy = xy = xz = yz = all(0.0F); }

  // Adds `share` of the virial of an atom at `place`, by whose position the energy has `gradient`.
  HWY_INLINE void add(float share, const Vector &place, const Vector &gradient) {
    const Vector d = scaled(all(-share), place), g = gradient;
    xx = hn::MulAdd(d.x, g.x, xx);
    yy = hn::MulAdd(d.y, g.y, yy);
    zz = hn::MulAdd(d.z, g.z, zz);
    xy = hn::MulAdd(d.x, g.y, xy);
    xz = hn::MulAdd(d.x, g.z, xz);
    yz = hn::MulAdd(d.y, g.z, yz);
  }

  HWY_INLINE void subtract(const Tally &part) {
    xx -= part.xx, yy -= part.yy, zz -= part.zz, energy -= part.energy;
    xy -= part.xy, xz -= part.xz, yz -= part.yz;
  }

  HWY_INLINE void add_to_totals(Sums &sums) const {
    sums.energy += sum(energy);
    const float virial[] = {sum(xx), sum(yy), sum(zz), sum(xy), sum(xz), sum(yz)};
    for (int k = 0; k < 6; ++k) sums.virial[k] += virial[k];
  }

  HWY_NOINLINE void add_to_atoms(Sums &sums, const int *atoms) const {
    add_rows({xx + xx, yy + yy, zz + zz, energy + energy}, sums.normal.data(), atoms);
    add_rows({xy + xy, xz + xz, yz + yz, all(0.0F)}, sums.shear.data(), atoms);
  }

  // To each lane's neighbour, and to the owner of its quad.
  HWY_INLINE void add_to_pairs(Sums &sums, const int *neighbours, const int *owners) const {
    const auto add_to_both = [&](const Rows &rows, Row *table) HWY_ATTR {
      add_blocks<1>(FloatTag(), add_rows(rows, table, neighbours), table, owners);
    };
    add_to_both({xx + xx, yy + yy, zz + zz, energy + energy}, sums.normal.data());
    add_to_both({xy + xy, xz + xz, yz + yz, all(0.0F)}, sums.shear.data());
  }
};

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
