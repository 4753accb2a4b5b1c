// Short names for the vectors of the pair kernels. Highway includes this once per instruction set.
#if defined(CAC_PAIR_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_VECTORS_INL_H
#undef CAC_PAIR_VECTORS_INL_H
#else
#define CAC_PAIR_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include <cstring>

#include "pair/packed_order.h"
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

// A bit for each lane.
HWY_INLINE unsigned bits_of(Mask mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), mask, bytes);
  std::uint16_t lanes = 0;
  std::memcpy(&lanes, bytes, sizeof(lanes));
  return lanes;
}

HWY_INLINE Mask mask_of(const std::uint16_t &lanes) {
  std::uint8_t bytes[8] = {};
  std::memcpy(bytes, &lanes, sizeof(lanes));
  return hn::LoadMaskBits(FloatTag(), bytes);
}

HWY_INLINE Ints lane_numbers(const std::int8_t *order) {
  return hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<std::int8_t, IntTag>(), order));
}

// Moves the chosen lanes of a vector to its front. Only AVX-512 has an instruction for that.
// Elsewhere Highway's Compress looks the order up as this does, but with GCC its release 1.0.3
// copies the whole table at every call, which would nearly double a step.
class Packing {
 public:
  HWY_INLINE explicit Packing(Mask chosen) : chosen_(chosen) {}

  HWY_INLINE std::size_t count() const { return hn::CountTrue(FloatTag(), chosen_); }

  // It writes a whole vector, since some processors are very slow at a store of only some lanes.
  template <class Number>
  HWY_INLINE void store(hn::Vec<hn::Rebind<Number, FloatTag>> values, Number *to) const {
    const hn::Rebind<Number, FloatTag> tag;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    hn::StoreU(hn::BitCast(tag, packed(hn::BitCast(IntTag(), values))), tag, to);
#else
    hn::StoreU(hn::TableLookupLanes(values, hn::IndicesFromVec(tag, lanes())), tag, to);
#endif
  }

  // The numbers of the chosen lanes, at the front.
  HWY_INLINE Ints lanes() const {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    return packed(hn::Iota(IntTag(), 0));
#else
    return lane_numbers(kPackedOrder[bits_of(chosen_)].data());
#endif
  }

 private:
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  // In place, since AMD's processors wait for the old value of the register that they write.
  HWY_INLINE Ints packed(Ints values) const {
    return Ints{_mm512_mask_compress_epi32(values.raw, chosen_.raw, values.raw)};
  }
#endif

  Mask chosen_;
};

// The reverse of a Packing: numbers in a row go to the chosen lanes, and the others get 0.
HWY_INLINE Floats unpacked(const float *from, std::uint16_t lanes) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  Floats values = load(from);  // in place, as for packing, which no intrinsic can ask for
  asm("vexpandps %0, %0%{%1%}%{z%}" : "+v"(values.raw) : "Yk"(lanes));
  return values;
#else
  const Ints order = lane_numbers(kUnpackedOrder[lanes].data());
  const Floats spread =
      hn::TableLookupLanes(load(from), hn::IndicesFromVec(FloatTag(), hn::And(order, all(7))));
  return hn::And(spread, hn::BitCast(FloatTag(), hn::ShiftRight<31>(order)));
#endif
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
