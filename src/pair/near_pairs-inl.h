// Only about a quarter of the lanes of a cluster list hold pairs within the cutoff. So their
// distances are packed into full vectors for the law, and its results are unpacked again. The pairs
// go through each stage in batches: short loops let the processor overlap many vectors, and a batch
// stays in the first-level cache. Highway includes this once per instruction set.
#if defined(CAC_PAIR_NEAR_PAIRS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_NEAR_PAIRS_INL_H
#undef CAC_PAIR_NEAR_PAIRS_INL_H
#else
#define CAC_PAIR_NEAR_PAIRS_INL_H
#endif

#include "pair/forces-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// `kMixed` is whether pairs are of several kinds. The pass must then have labels.
template <bool kMixed>
class NearPairs {
 public:
  HWY_INLINE NearPairs(Pass &over, Groups groups)
      : pass(over),
        rest_(groups),
        area_(over.workspace.fixed.step() * over.workspace.fixed.step()) {
    const double cutoff = pass.cutoffs.longest() / pass.workspace.fixed.unit();
    limit_ = static_cast<float>(cutoff * cutoff * (1 + kDoubt)) / area_;
    const std::size_t most = kPartnersAtATime + pass.workspace.list.most_partners() + 1;
    room_ = most * kLanes;
    numbers_.reserve((kColumns + 1) * room_);
    kinds_.reserve(kMixed ? room_ : 0);
    partners_.reserve(most);
  }

  // Takes the next batch. Returns false if there is none.
  HWY_INLINE bool next() {
    groups_.clear();
    slots_.clear();
    std::size_t kept = 0;
    while (rest_.first != rest_.last && kept < kPartnersAtATime) {
      const int partners = measure(*rest_.first, kept);
      if (partners > 0) groups_.push_back({rest_.first->first_slot, partners});
      kept += partners;
      rest_.partners += rest_.first++->partners;
    }
    pack(kept);
    return kept > 0;
  }

  // The groups that later batches will take.
  HWY_INLINE Groups rest() const { return rest_; }

  // A law takes the pairs a vector at a time, from pair k on.
  HWY_INLINE std::size_t count() const { return count_; }
  HWY_INLINE Floats squared(std::size_t k) const { return load(&numbers_[k]) * all(area_); }
  HWY_INLINE Ints kinds(std::size_t k) const { return kMixed ? load(&kinds_[k]) : all(0); }

  // Which of them are within their cutoffs. The lanes after the last pair are not.
  HWY_INLINE Mask within(std::size_t k, Floats squared, Floats cutoff_squared) {
    const Mask doubtful = in_doubt(squared, cutoff_squared, all(pass.overlap_squared));
    if (HWY_LIKELY(hn::AllFalse(FloatTag(), doubtful))) return hn::Lt(squared, cutoff_squared);
    return mask_of(settle(k));
  }

  // Room for a law's results, with a number for each pair.
  HWY_INLINE float *column(int number) const { return &numbers_[(number + 1) * room_]; }

  HWY_INLINE Batch batch() const {
    Batch batch{{groups_.data(), groups_.data() + groups_.size(), partners_.data()}, {}};
    for (int number = 0; number < kColumns; ++number) batch.columns[number] = column(number);
    return batch;
  }

  Pass &pass;

 private:
  static constexpr std::size_t kPartnersAtATime = 96;

  // Keeps the partners of a group that have near pairs, from place `first` on, each with its whole
  // vector. Returns their number.
  HWY_NOINLINE int measure(const Group &group, std::size_t first) {
    const Cluster *const clusters = pass.workspace.clusters.data();
    const GroupPositions own(clusters, group.first_slot);
    GroupKinds own_kinds(pass);
    if (kMixed) own_kinds.begin_group(group.first_slot);
    const Floats limit = all(limit_);
    Partner *const kept = partners_.data();
    float *const squares = numbers_.data();
    int *const kinds = kinds_.data();
    std::size_t size = first;
    for (const Partner *in = rest_.partners, *end = in + group.partners; in != end; ++in) {
      const std::size_t cluster = in->cluster;
      const Vector d = own.steps_to(clusters[cluster]);
      const Floats squared = dot(d, d);
      const unsigned lanes = bits_of(hn::Lt(squared, limit)) & in->lanes;
      store(squared, squares + size * kLanes);
      if (kMixed) store(own_kinds.with(cluster), kinds + size * kLanes);
      kept[size] = *in;
      kept[size].lanes = static_cast<std::uint16_t>(lanes);
      size += lanes != 0 ? 1 : 0;
    }
    return static_cast<int>(size - first);
  }

  // This has a loop of its own, since the processor overlaps only short ones.
  HWY_NOINLINE void pack(std::size_t kept) {
    const Partner *const partners = partners_.data();
    float *const squares = numbers_.data();
    int *const kinds = kinds_.data();
    std::size_t pairs = 0;
    for (std::size_t p = 0; p < kept; ++p) {
      const std::uint16_t lanes = partners[p].lanes;
      const Packing packing(lanes);
      packing.store(load(squares + p * kLanes), squares + pairs);
      if (kMixed) packing.store(load(kinds + p * kLanes), kinds + pairs);
      pairs += packing.count();
    }
    count_ = pairs;
    store(all(2 * limit_), squares + pairs);
    if (kMixed) store(all(0), kinds + pairs);
  }

  HWY_NOINLINE std::uint16_t settle(std::size_t first) {
    if (slots_.empty()) for_pairs(batch().groups, [&](int a, int b) { slots_.emplace_back(a, b); });
    std::uint16_t inside = 0;
    for (std::size_t k = first; k < std::min(first + kLanes, count_); ++k)
      inside |= (pass.settle(slots_[k].first, slots_[k].second) ? 1U : 0U) << (k - first);
    return inside;
  }

  Groups rest_;
  float area_;   // of a step
  float limit_;  // of the squared distance, in steps
  std::size_t room_;
  std::size_t count_ = 0;
  Scratch<float> numbers_;  // the squared distances in steps, and then the columns
  Scratch<int> kinds_;
  Scratch<Partner> partners_;
  std::vector<Group> groups_;
  std::vector<std::pair<int, int>> slots_;  // of each pair, once one has been in doubt
};

// Whether the forces depend on F', and then whether the pairs are of several kinds.
enum class Embedded { kNo, kUniform, kMixed };

// Reads a batch's columns for `add_forces`.
template <Embedded kEmbedded>
class BatchForces {
 public:
  HWY_INLINE BatchForces(const Pass &pass, const Batch &batch, const Results &wanted)
      : clusters_(pass.workspace.clusters.data()), columns_(batch.columns) {
    if (!wanted.any_energy()) columns_[kEnergies] = nullptr;
  }

  HWY_INLINE void begin_group(int first_slot) {
    if (kEmbedded != Embedded::kNo)
      own_slope_ = of_group(clusters_[first_slot >> 2].embedding_slope, first_slot);
  }

  template <bool kWithEnergy>
  HWY_INLINE Interaction next(const Partner &partner) {
    const std::size_t k = pair_;
    const std::uint16_t lanes = partner.lanes;
    pair_ += hwy::PopCount(lanes);
    Floats force = unpacked(columns_[kForces] + k, lanes);
    if constexpr (kEmbedded != Embedded::kNo) {
      constexpr bool kMixed = kEmbedded == Embedded::kMixed;
      const Floats slope = of_cluster(clusters_[partner.cluster].embedding_slope);
      force = hn::MulAdd(kMixed ? slope : slope + own_slope_,
                         unpacked(columns_[kForcesOfCluster] + k, lanes), force);
      if (kMixed)
        force = hn::MulAdd(own_slope_, unpacked(columns_[kForcesOfGroup] + k, lanes), force);
    }
    const bool has_energy = kWithEnergy && columns_[kEnergies] != nullptr;
    return {force, has_energy ? unpacked(columns_[kEnergies] + k, lanes) : all(0.0F)};
  }

 private:
  Floats own_slope_ = all(0.0F);
  const Cluster *clusters_;
  Columns columns_;
  std::size_t pair_ = 0;
};

template <Embedded kEmbedded>
HWY_INLINE void add_batch(const Pass &pass, const Batch &batch, const Results &wanted) {
  add_forces(pass, batch.groups, BatchForces<kEmbedded>(pass, batch, wanted), wanted);
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
