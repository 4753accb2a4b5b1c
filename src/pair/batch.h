// What a law makes of the pairs within the cutoff.
#pragma once

#include "pair/cluster_list.h"

namespace cac::pair {

// Each has a number for each pair, which is 0 outside the cutoff.
enum Column {
  kForces,  // -(dE/dr) / r
  // The embedded-atom method adds these to the force, times F' of the atom in the cluster and of
  // that in the group. With one kind of pair the two are the same, and it fills only the first.
  kForcesOfCluster,
  kForcesOfGroup,
  kEnergies,
  kDensitiesAtCluster,  // and so with these
  kDensitiesAtGroup,
  kColumns,
};

using Columns = std::array<float *, kColumns>;

// The columns have the pairs of one partner after the other, in the order of their lanes.
struct Batch {
  Groups groups;
  Columns columns;
};

// The batches that one pass leaves for the next. They would take more memory than a stock style's
// whole list, so only the first are kept, and a rank with many atoms works the others out again.
class KeptBatches {
 public:
  // So many numbers after a column's end are room too, which a law may ask the cache for.
  static constexpr std::size_t kAhead = 1024;

  void clear(const Groups &whole_list, const std::vector<Column> &columns) {
    rest = whole_list;
    kept_ = columns;
    list_.clear();
    pairs_ = 0;
  }

  bool has_room() const { return pairs_ < most_pairs; }

  // Keeps the groups, and moves those of the batch's columns that are to be kept into its own room.
  // Call this before the law fills them.
  void adopt(Batch &batch, std::size_t pairs) {
    list_.append(batch.groups);
    for (const Column column : kept_)
      batch.columns[column] = columns_[column].reserve(pairs_ + pairs + 2 * kAhead) + pairs_;
    pairs_ += pairs;
  }

  Batch all() const {
    Batch batch{list_.groups(), {}};
    for (const Column column : kept_) batch.columns[column] = columns_[column].data();
    return batch;
  }

  void release() {
    list_ = {};
    columns_ = {};
  }

  std::size_t bytes() const {
    std::size_t total = list_.bytes();
    for (const Buffer<float> &column : columns_) total += column.bytes();
    return total;
  }

  std::size_t most_pairs = 5'000'000;  // which take about 50 MB
  Groups rest;                         // of the whole list, whose pairs are not kept

 private:
  ClusterList list_;
  std::vector<Column> kept_;
  std::array<Buffer<float>, kColumns> columns_;
  std::size_t pairs_ = 0;
};

}  // namespace cac::pair
