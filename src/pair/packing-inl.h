// Moves chosen lanes of a vector to its front, and back. Highway includes this once per instruction
// set.
//
// Only AVX-512 has instructions for that. They work in place here, since AMD's processors wait for
// the old value of the register that they write. Elsewhere Highway's Compress looks the order up as
// this does, but with GCC its release 1.0.3 copies the whole table at every call.
#if defined(CAC_PAIR_PACKING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_PACKING_INL_H
#undef CAC_PAIR_PACKING_INL_H
#else
#define CAC_PAIR_PACKING_INL_H
#endif

#include <cstring>

#include "pair/packed_order.h"
#include "pair/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// A bit for each lane.
HWY_INLINE std::uint16_t bits_of(Mask mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), mask, bytes);
  std::uint16_t lanes = 0;
  std::memcpy(&lanes, bytes, sizeof(lanes));
  return lanes;
}

HWY_INLINE Mask mask_of(std::uint16_t lanes) {
  std::uint8_t bytes[8] = {};
  std::memcpy(bytes, &lanes, sizeof(lanes));
  return hn::LoadMaskBits(FloatTag(), bytes);
}

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3

HWY_INLINE Ints packed(Ints values, std::uint16_t lanes) {
  return Ints{_mm512_mask_compress_epi32(values.raw, lanes, values.raw)};
}

// Numbers in a row go to the chosen lanes, and the others get 0.
HWY_INLINE Floats unpacked(const float *from, std::uint16_t lanes) {
  Floats values = load(from);
  asm("vexpandps %0, %0%{%1%}%{z%}" : "+v"(values.raw) : "Yk"(lanes));  // no intrinsic is in place
  return values;
}

#else

HWY_INLINE Ints lane_numbers(const std::int8_t *order) {
  return hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<std::int8_t, IntTag>(), order));
}

HWY_INLINE Ints packed(Ints values, std::uint16_t lanes) {
  const Ints order = lane_numbers(kPackedOrder[lanes].data());
  return hn::TableLookupLanes(values, hn::IndicesFromVec(IntTag(), order));
}

HWY_INLINE Floats unpacked(const float *from, std::uint16_t lanes) {
  const Ints order = lane_numbers(kUnpackedOrder[lanes].data());
  const Floats spread =
      hn::TableLookupLanes(load(from), hn::IndicesFromVec(FloatTag(), hn::And(order, all(7))));
  return hn::And(spread, hn::BitCast(FloatTag(), hn::ShiftRight<31>(order)));
}

#endif

class Packing {
 public:
  HWY_INLINE explicit Packing(std::uint16_t lanes) : lanes_(lanes) {}
  HWY_INLINE explicit Packing(Mask chosen) : lanes_(bits_of(chosen)) {}

  HWY_INLINE std::size_t count() const { return hwy::PopCount(lanes_); }

  // It writes a whole vector, since some processors are very slow at a store of only some lanes.
  template <class Number>
  HWY_INLINE void store(hn::Vec<hn::Rebind<Number, FloatTag>> values, Number *to) const {
    const hn::Rebind<Number, FloatTag> tag;
    hn::StoreU(hn::BitCast(tag, packed(hn::BitCast(IntTag(), values), lanes_)), tag, to);
  }

 private:
  std::uint16_t lanes_;
};

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
