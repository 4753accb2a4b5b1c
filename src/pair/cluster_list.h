// A half neighbour list of clusters. A group is as many slots in a row as a vector has quads of
// lanes. A vector holds the pairs of a group with a cluster: lane 4n + m has the group's slot n and
// the cluster's slot m.
#pragma once

#include <functional>

#include "pair/clusters.h"
#include "pair/neighbours.h"

namespace cac::pair {

// A cluster that is near a group.
struct Partner {
  int cluster;
  std::uint16_t lanes;  // a bit for each pair that counts
  std::uint16_t bonds;  // between the atoms of each such pair if that is 1 to 3, and 0 otherwise
};

struct Group {
  int first_slot;
  int partners;
};

// Some groups in a row, with the partners of one after the other.
struct Groups {
  const Group *begin() const { return first; }
  const Group *end() const { return last; }

  const Group *first = nullptr, *last = nullptr;
  const Partner *partners = nullptr;
};

// Calls `visit(slot of the group, slot of the cluster)` for each pair, in the order of the lanes.
template <class Visit>
void for_pairs(const Group &group, const Partner &partner, Visit visit) {
  for (unsigned lanes = partner.lanes; lanes != 0; lanes &= lanes - 1) {
    const int lane = __builtin_ctz(lanes);
    visit(group.first_slot + lane / kQuad, kQuad * partner.cluster + lane % kQuad);
  }
}

template <class Visit>
void for_pairs(const Groups &groups, Visit visit) {
  const Partner *partner = groups.partners;
  for (const Group &group : groups) {
    for (int k = 0; k < group.partners; ++k) for_pairs(group, *partner++, visit);
  }
}

// An atom's row in the host's half list. The two highest bits of an entry are the bonds of the
// pair.
struct HostRow {
  const int *entries = nullptr;
  int count = 0;
};

class ClusterList {
 public:
  void clear() {
    groups_ = most_partners_ = 0;
    size_ = 0;
  }

  // Returns where to write up to `most` partners, and one more.
  Partner *begin_group(std::size_t most) { return partners_.reserve(size_ + most + 1) + size_; }

  void end_group(int first_slot, int partners) {
    if (partners == 0) return;
    list_.reserve(groups_ + 1)[groups_] = {first_slot, partners};
    ++groups_;
    most_partners_ = std::max(most_partners_, partners);
    size_ += partners;
  }

  void append(const Groups &groups) {
    const std::size_t before = size_;
    for (const auto [first_slot, count] : groups) end_group(first_slot, count);
    std::copy_n(groups.partners, size_ - before, partners_.reserve(size_ + 1) + before);
  }

  // Takes the pairs of a list by atoms.
  void copy(const Clusters &clusters, const Atoms &atoms,
            const std::function<HostRow(int atom)> &row);

  // Gives each pair to the row of an owned atom.
  void spell_out(const Clusters &clusters, int owned, Neighbours &rows) const;

  Groups groups() const { return {list_.data(), list_.data() + groups_, partners_.data()}; }
  int most_partners() const { return most_partners_; }
  std::size_t bytes() const { return list_.bytes() + partners_.bytes(); }

 private:
  Buffer<Group> list_;
  Buffer<Partner> partners_;
  int groups_ = 0;
  int most_partners_ = 0;
  std::size_t size_ = 0;
};

}  // namespace cac::pair
