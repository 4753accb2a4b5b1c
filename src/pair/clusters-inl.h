// Moves numbers between clusters and the vectors of their pairs, whose lanes cluster_list.h
// describes. Highway includes this once per instruction set.
#if defined(CAC_PAIR_CLUSTERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_CLUSTERS_INL_H
#undef CAC_PAIR_CLUSTERS_INL_H
#else
#define CAC_PAIR_CLUSTERS_INL_H
#endif

#include "pair/packing-inl.h"
#include "pair/pair_workspace.h"
#include "pair/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

constexpr int kGroup = kLanes / kQuad;  // slots

// Each lane gets the number of its slot in the cluster.
template <class Number>
HWY_INLINE auto of_cluster(const Number *four) {
  return hn::LoadDup128(hn::Rebind<Number, FloatTag>(), four);
}

// Each lane gets the number of its slot in the group, from the four of the group's cluster.
template <class Number>
HWY_INLINE auto of_group(const Number *four, int first_slot) {
  const hn::Rebind<Number, FloatTag> tag;
  const Ints slots = hn::ShiftRight<2>(hn::Iota(IntTag(), 0)) + all(first_slot & 3);
  return hn::TableLookupLanes(of_cluster(four), hn::IndicesFromVec(tag, slots));
}

// The kinds of the pairs of one group. The pass must have labels.
class GroupKinds {
 public:
  HWY_INLINE explicit GroupKinds(const Pass &pass)
      : first_(all(0)), labels_(pass.workspace.clusters.labels()), count_(pass.labels) {}

  HWY_INLINE void begin_group(int first_slot) {
    first_ = of_group(labels_ + (first_slot & -kQuad), first_slot) * all(count_);
  }

  HWY_INLINE Ints with(std::size_t cluster) const {
    return first_ + of_cluster(labels_ + cluster * kQuad);
  }

 private:
  Ints first_;
  const int *labels_;
  int count_;
};

class GroupPositions {
 public:
  HWY_INLINE GroupPositions(const Cluster *clusters, int first_slot) {
    const Cluster &own = clusters[first_slot >> 2];
    x_ = of_group(along(own, 0), first_slot);
    y_ = of_group(along(own, 1), first_slot);
    z_ = of_group(along(own, 2), first_slot);
  }

  HWY_INLINE Vector steps_to(const Cluster &other) const {
    return {to_floats(of_cluster(along(other, 0)) - x_),
            to_floats(of_cluster(along(other, 1)) - y_),
            to_floats(of_cluster(along(other, 2)) - z_)};
  }

 private:
  static HWY_INLINE const int *along(const Cluster &cluster, int direction) {
    return reinterpret_cast<const int *>(cluster.coordinates[direction]);
  }

  Ints x_, y_, z_;
};

HWY_INLINE void add_to(float *sums, Floats more) {
  hn::Store(hn::Load(FloatTag(), sums) + more, FloatTag(), sums);
}

// The sums of each two blocks of lanes: those of `a` in the even blocks, and of `b` in the odd.
HWY_INLINE Floats fold_blocks(Floats a, Floats b) {
  if constexpr (kGroup == 2)
    return hn::ConcatLowerLower(FloatTag(), b, a) + hn::ConcatUpperUpper(FloatTag(), b, a);
  return hn::OddEvenBlocks(b, a) + hn::SwapAdjacentBlocks(hn::OddEvenBlocks(a, b));
}

// Adds the first three or all four numbers of each pair to the sums of its slot in the cluster.
template <int kParts>
HWY_INLINE void add_to_cluster(const Rows &rows, ClusterSum &sum) {
  if constexpr (kGroup == 1) {
    const Floats parts[] = {rows.a, rows.b, rows.c, rows.d};
    for (int k = 0; k < kParts; ++k) add_to(sum.parts[k].items, parts[k]);
  } else {
    const Floats low = fold_blocks(rows.a, rows.b),
                 high = kParts == 4 ? fold_blocks(rows.c, rows.d)
                                    : rows.c + hn::SwapAdjacentBlocks(rows.c);
    if constexpr (kGroup == 2) {
      add_to(sum.parts[0].items, low);
      add_to(sum.parts[2].items, high);
    } else {
      add_to(sum.parts[0].items, hn::ConcatLowerLower(FloatTag(), high, low) +
                                     hn::ConcatUpperUpper(FloatTag(), high, low));
    }
  }
}

// The same for its slot in the group.
template <int kParts>
HWY_INLINE void add_to_group(const Rows &rows, ClusterSum *sums, int first_slot) {
  const Rows by_lane = transposed(rows);
  float totals[kGroup][kQuad];
  store((by_lane.a + by_lane.b) + (by_lane.c + by_lane.d), totals[0]);
  for (int k = 0; k < kParts; ++k) {
    float *const to = sums[first_slot >> 2].parts[k].items + (first_slot & 3);
    for (int n = 0; n < kGroup; ++n) to[n] += totals[n][k];
  }
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
