// Moves rows of four numbers between memory and vectors. Whole rows that are loaded and transposed
// cost much less than four gathers. Highway includes this once per instruction set.
#if defined(CAC_PAIR_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_ROWS_INL_H
#undef CAC_PAIR_ROWS_INL_H
#else
#define CAC_PAIR_ROWS_INL_H
#endif

#include "pair/row.h"
#include "pair/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// Lane k of these four vectors is the row of pair k.
struct Rows {
  Floats a, b, c, d;
};

HWY_INLINE Rows null_rows() { return {all(0.0F), all(0.0F), all(0.0F), all(0.0F)}; }

// From one point to another.
HWY_INLINE Vector between(const Rows &from, const Rows &to, Floats step) {
  return {to_floats(bits(to.a) - bits(from.a)) * step, to_floats(bits(to.b) - bits(from.b)) * step,
          to_floats(bits(to.c) - bits(from.c)) * step};
}

// A block is four lanes. This transposes the 4 × 4 numbers of each block.
HWY_INLINE Rows transposed(const Rows &in) {
  const FloatTag tag;
  const Floats ac_low = hn::InterleaveLower(tag, in.a, in.c),
               bd_low = hn::InterleaveLower(tag, in.b, in.d),
               ac_high = hn::InterleaveUpper(tag, in.a, in.c),
               bd_high = hn::InterleaveUpper(tag, in.b, in.d);
  return {hn::InterleaveLower(tag, ac_low, bd_low), hn::InterleaveUpper(tag, ac_low, bd_low),
          hn::InterleaveLower(tag, ac_high, bd_high), hn::InterleaveUpper(tag, ac_high, bd_high)};
}

// Block n of the result is table[index[n × kStride]].
template <int kStride, class Tag, class Item>
HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, const Item *table, const int *index) {
  constexpr int kBlocks = hn::MaxLanes(Tag()) / kQuad;
  if constexpr (kBlocks == 1) {
    return hn::LoadU(tag, reinterpret_cast<const float *>(table + static_cast<unsigned>(*index)));
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_blocks<kStride>(half, table, index + kBlocks / 2 * kStride),
                       load_blocks<kStride>(half, table, index));
  }
}

// Adds block n to table[index[n × kStride]]. One follows the other, so an index may repeat.
template <int kStride, class Tag>
HWY_INLINE void add_blocks(Tag tag, hn::Vec<Tag> blocks, Row *table, const int *index) {
  constexpr int kBlocks = hn::MaxLanes(Tag()) / kQuad;
  if constexpr (kBlocks == 1) {
    float *row = table[static_cast<unsigned>(*index)].items;
    hn::Store(hn::Add(hn::Load(tag, row), blocks), tag, row);
  } else {
    const hn::Half<Tag> half;
    add_blocks<kStride>(half, hn::LowerHalf(half, blocks), table, index);
    add_blocks<kStride>(half, hn::UpperHalf(half, blocks), table, index + kBlocks / 2 * kStride);
  }
}

// The row table[index[k]] for each lane k.
template <class Item>
HWY_INLINE Rows load_rows(const Item *table, const int *index) {
  const FloatTag tag;
  return transposed(
      {load_blocks<kQuad>(tag, table, index), load_blocks<kQuad>(tag, table, index + 1),
       load_blocks<kQuad>(tag, table, index + 2), load_blocks<kQuad>(tag, table, index + 3)});
}

// A row's number for each lane, doubled: an x86 address can multiply an index by 8, but not by 16.
class RowNumbers {
 public:
  HWY_INLINE void set(Ints rows) { store(rows + rows, doubled_); }
  HWY_INLINE Rows load(const Row *table) const {
    return load_rows(reinterpret_cast<const std::array<float, 2> *>(table), doubled_);
  }

  // Each lane's row and the next. One load brings both.
  HWY_INLINE void load_two(const Row *table, Rows &first, Rows &second) const {
#if HWY_MAX_BYTES < 32
    first = load(table);
    second = load(table + 1);
#else
    Floats firsts[kQuad], seconds[kQuad];
    for (int k = 0; k < kQuad; ++k) {
      const Floats even = two_rows_each(table, k), odd = two_rows_each(table, k + kQuad);
      firsts[k] = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(odd), even);
      seconds[k] = hn::OddEvenBlocks(odd, hn::SwapAdjacentBlocks(even));
    }
    first = transposed({firsts[0], firsts[1], firsts[2], firsts[3]});
    second = transposed({seconds[0], seconds[1], seconds[2], seconds[3]});
#endif
  }

 private:
#if HWY_MAX_BYTES >= 32
  // Of this lane, and of that eight lanes on if there is one.
  HWY_INLINE Floats two_rows_each(const Row *table, int lane) const {
    const auto of_lane = [&](int k) HWY_ATTR {
      return hn::LoadU(hn::FixedTag<float, 2 * kQuad>(),
                       table->items + std::size_t{2} * static_cast<unsigned>(doubled_[k]));
    };
#if HWY_MAX_BYTES == 32
    return of_lane(lane);
#else
    return hn::Combine(FloatTag(), of_lane(lane + 2 * kQuad), of_lane(lane));
#endif
  }
#endif

  alignas(sizeof(Floats)) int doubled_[kLanes];
};

// The row table[owners[n]] for all lanes of each quad n.
template <class Item>
HWY_INLINE Rows load_owner_rows(const Item *table, const int *owners) {
  const Floats blocks = load_blocks<1>(FloatTag(), table, owners);
  return {hn::Broadcast<0>(blocks), hn::Broadcast<1>(blocks), hn::Broadcast<2>(blocks),
          hn::Broadcast<3>(blocks)};
}

template <class Item>
HWY_INLINE Rows row_in_all_lanes(const Item *item) {
  const Floats row = hn::LoadDup128(FloatTag(), reinterpret_cast<const float *>(item));
  return {hn::Broadcast<0>(row), hn::Broadcast<1>(row), hn::Broadcast<2>(row),
          hn::Broadcast<3>(row)};
}

// Adds the row of each lane k to table[index[k]]. Returns the sum of each quad's rows.
HWY_INLINE Floats add_rows(const Rows &rows, Row *table, const int *index) {
  const FloatTag tag;
  const Rows blocks = transposed(rows);
  add_blocks<kQuad>(tag, blocks.a, table, index);
  add_blocks<kQuad>(tag, blocks.b, table, index + 1);
  add_blocks<kQuad>(tag, blocks.c, table, index + 2);
  add_blocks<kQuad>(tag, blocks.d, table, index + 3);
  return hn::Add(hn::Add(blocks.a, blocks.b), hn::Add(blocks.c, blocks.d));
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
