// Looks up coefficients and functions for each lane. Highway includes this once per instruction
// set.
#if defined(CAC_PAIR_TABLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_TABLES_INL_H
#undef CAC_PAIR_TABLES_INL_H
#else
#define CAC_PAIR_TABLES_INL_H
#endif

#include "pair/cubics.h"
#include "pair/kind_table.h"
#include "pair/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

HWY_INLINE Rows first_row(const KindTable &table) {
  const auto &columns = table.columns;
  return {all(columns[0][0]), all(columns[1][0]), all(columns[2][0]), all(columns[3][0])};
}

HWY_INLINE Rows look_up(const KindTable &table, Ints kinds) {
  const auto &columns = table.columns;
  if (HWY_LIKELY(table.uniform)) return first_row(table);
  if (table.kinds <= kLanes) {
    const auto order = hn::IndicesFromVec(FloatTag(), kinds);
    return {hn::TableLookupLanes(load(columns[0]), order),
            hn::TableLookupLanes(load(columns[1]), order),
            hn::TableLookupLanes(load(columns[2]), order),
            hn::TableLookupLanes(load(columns[3]), order)};
  }
  RowNumbers rows;
  rows.set(kinds);
  return rows.load(table.rows.data());
}

HWY_INLINE Floats value(const Rows &cubic, Floats p) {
  return hn::MulAdd(hn::MulAdd(hn::MulAdd(cubic.a, p, cubic.b), p, cubic.c), p, cubic.d);
}

HWY_INLINE Floats slope(const Rows &cubic, Floats p) {
  const Floats inner = hn::MulAdd(hn::Mul(cubic.a, all(3.0F)), p, hn::Add(cubic.b, cubic.b));
  return hn::MulAdd(inner, p, cubic.c);
}

struct Curve {
  Floats value, slope;
};

HWY_INLINE Curve null_curve() { return {all(0.0F), all(0.0F)}; }

HWY_INLINE Curve product(const Curve &a, const Curve &b) {
  return {a.value * b.value, hn::MulAdd(a.slope, b.value, a.value * b.slope)};
}

HWY_INLINE Curve only(Mask chosen, const Curve &curve) {
  return {hn::IfThenElseZero(chosen, curve.value), hn::IfThenElseZero(chosen, curve.slope)};
}

// Where a vector of arguments lies among cubics. One beyond their end counts as the end.
class Interval {
 public:
  HWY_INLINE void locate(const Cubics &cubics, Ints kinds, Floats x) {
    const Floats last = all(static_cast<float>(cubics.intervals() - 1));
    const Ints interval = hn::ConvertTo(IntTag(), hn::Min(x, last));
    fraction_ = hn::Min(x - to_floats(interval), all(1.0F));
    rows_.set((kinds * all(cubics.intervals()) + interval) * all(cubics.functions()));
  }

  HWY_INLINE Curve curve(const Cubics &cubics, int function) const {
    const Rows cubic = rows_.load(cubics.rows() + function);
    return {value(cubic, fraction_), slope(cubic, fraction_)};
  }

  // Of that function and the next.
  HWY_INLINE void two_curves(const Cubics &cubics, int function, Curve &first,
                             Curve &second) const {
    Rows a, b;
    rows_.load_two(cubics.rows() + function, a, b);
    first = {value(a, fraction_), slope(a, fraction_)};
    second = {value(b, fraction_), slope(b, fraction_)};
  }

 private:
  Floats fraction_;
  RowNumbers rows_;
};

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
