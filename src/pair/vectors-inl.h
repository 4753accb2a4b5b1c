// Short names for the vectors of the pair kernels. Highway includes this once per instruction set.
#if defined(CAC_PAIR_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_VECTORS_INL_H
#undef CAC_PAIR_VECTORS_INL_H
#else
#define CAC_PAIR_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include "pair/cutoffs.h"
#include "pair/row.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kWidestVector>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
using Mask = hn::Mask<FloatTag>;

constexpr int kLanes = static_cast<int>(hn::MaxLanes(FloatTag()));

HWY_INLINE Floats all(float value) { return hn::Set(FloatTag(), value); }
HWY_INLINE Ints all(int value) { return hn::Set(IntTag(), value); }
HWY_INLINE Floats load(const float *from) { return hn::LoadU(FloatTag(), from); }
HWY_INLINE Ints load(const int *from) { return hn::LoadU(IntTag(), from); }
HWY_INLINE void store(Floats values, float *to) { hn::StoreU(values, FloatTag(), to); }
HWY_INLINE void store(Ints values, int *to) { hn::StoreU(values, IntTag(), to); }
HWY_INLINE Floats to_floats(Ints values) { return hn::ConvertTo(FloatTag(), values); }
HWY_INLINE Ints bits(Floats values) { return hn::BitCast(IntTag(), values); }
HWY_INLINE Mask as_mask(hn::Mask<IntTag> mask) { return hn::RebindMask(FloatTag(), mask); }
HWY_INLINE Ints counting_from(int first) { return hn::Iota(IntTag(), 0) + all(first); }
HWY_INLINE Mask first_lanes(int count) {
  return as_mask(hn::Lt(hn::Iota(IntTag(), 0), all(count)));
}
HWY_INLINE float sum(Floats values) { return hn::GetLane(hn::SumOfLanes(FloatTag(), values)); }

HWY_INLINE Floats squared(Floats x, Floats y, Floats z) {
  return hn::MulAdd(x, x, hn::MulAdd(y, y, hn::Mul(z, z)));
}

// Whether single precision cannot tell if a pair is within its cutoff, or cannot take it at all.
HWY_INLINE Mask in_doubt(Floats squared, Floats cutoff_squared, Floats overlap_squared) {
  return hn::Or(hn::Lt(hn::AbsDiff(squared, cutoff_squared), cutoff_squared * all(kDoubt)),
                hn::Lt(squared, overlap_squared));
}

struct Vector {
  Floats x, y, z;

  HWY_INLINE void set(const Vector &to) { x = to.x, y = to.y, z = to.z; }
  HWY_INLINE void add(Floats factor, const Vector &v) {
    x = hn::MulAdd(factor, v.x, x), y = hn::MulAdd(factor, v.y, y), z = hn::MulAdd(factor, v.z, z);
  }
};

HWY_INLINE Vector null_vector() { return {all(0.0F), all(0.0F), all(0.0F)}; }
HWY_INLINE Vector scaled(Floats factor, const Vector &v) {
  return {factor * v.x, factor * v.y, factor * v.z};
}
HWY_INLINE Floats dot(const Vector &a, const Vector &b) {
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
