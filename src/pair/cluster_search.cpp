// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/cluster_search.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/cluster_search.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/clusters-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void list_partners(const Atoms &, double, const Grid &, const Clusters &, const int *,
                   ClusterList &) {
  std::abort();
}

#else

// Writes the clusters in the bins within reach of cluster `own` whose turn is later, and returns
// their number.
HWY_INLINE int find_candidates(const Atoms &atoms, double reach, const Grid &grid,
                               const Clusters &clusters, const int *turns, int own,
                               Buffer<int> &candidates) {
  const int *const members = clusters.atoms() + static_cast<std::size_t>(own) * kQuad;
  int low[3], high[3];
  for (int d = 0; d < 3; ++d) {
    const auto at = [&](int k) { return grid.offset(atoms.position(members[k]), d); };
    low[d] = grid.nearest(std::min({at(0), at(1), at(2), at(3)}) - reach, d);
    high[d] = grid.nearest(std::max({at(0), at(1), at(2), at(3)}) + reach, d);
  }
  int *const found = candidates.data();
  std::size_t count = 0;
  for (int a = low[0]; a <= high[0]; ++a) {
    for (int b = low[1]; b <= high[1]; ++b) {
      const int *starts = clusters.first_slots() + grid.first_bin(a, b);
      const int end = (starts[high[2] + 1] + kQuad - 1) >> 2;
      int k = starts[low[2]] >> 2;
      do {
        const Packing packing(
            hn::And(as_mask(hn::Gt(load(turns + k), all(own))), first_lanes(end - k)));
        packing.store(counting_from(k), found + count);
        count += packing.count();
      } while ((k += kLanes) < end);
    }
  }
  return static_cast<int>(count);
}

// The lanes in which a group meets a later slot of its own cluster.
HWY_INLINE unsigned later_lanes(int first_slot) { return 0x08CEU >> first_slot % kQuad * kQuad; }

HWY_INLINE void list_group(const Cluster *clusters, int first_slot, const int *candidates,
                           int count, Floats reach_squared, ClusterList &found) {
  const int own_cluster = first_slot / kQuad;
  const GroupPositions own(clusters, first_slot);
  const Ints key_limit = hn::Neg(of_group(clusters[own_cluster].key, first_slot));
  const auto lanes_with = [&](int cluster) HWY_ATTR {
    const Cluster &other = clusters[cluster];
    const Vector d = own.steps_to(other);
    return bits_of(hn::And(hn::Le(dot(d, d), reach_squared),
                           as_mask(hn::Lt(of_cluster(other.key), key_limit))));
  };
  Partner *const first = found.begin_group(count + 1), *next = first;
  const auto keep = [&](int cluster, unsigned lanes) {
    *next = {cluster, static_cast<std::uint16_t>(lanes), 0};
    next += lanes != 0 ? 1 : 0;
  };
  keep(own_cluster, lanes_with(own_cluster) & later_lanes(first_slot));
  for (int k = 0; k < count; ++k) keep(candidates[k], lanes_with(candidates[k]));
  found.end_group(first_slot, static_cast<int>(next - first));
}

void list_partners(const Atoms &atoms, double reach, const Grid &grid, const Clusters &clusters,
                   const int *turns, ClusterList &found) {
  const Floats reach_squared = all(grid.reach_in_steps() * grid.reach_in_steps());
  Buffer<int> candidates;
  candidates.reserve(clusters.count() + kLanes);
  for (int own = 0; own < clusters.count(); ++own) {
    if (turns[own] != own) continue;
    const int count = find_candidates(atoms, reach, grid, clusters, turns, own, candidates);
    for (int slot = kQuad * own; slot < kQuad * (own + 1); slot += kGroup)
      list_group(clusters.data(), slot, candidates.data(), count, reach_squared, found);
  }
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(list_partners);

constexpr int kLeast = std::numeric_limits<int>::min(), kMost = std::numeric_limits<int>::max();

// A pair counts if the sum of its keys is below 0: two owned atoms always, two ghosts never.
int key_of(const Atoms &atoms, const int *ids, int atom) {
  const bool owned = atom < atoms.owned;
  const int id = atoms.newton ? ids[atom] : (owned ? 1 : 2);
  return owned ? kLeast + id : kMost - id + 1;
}

}  // namespace

// Of two clusters, the one whose turn is first lists their pairs. A cluster of ghosts has no turn.
void search_clusters(const Atoms &atoms, const int *ids, double reach, Clusters &clusters,
                     ClusterList &found) {
  const Grid grid = clusters.sort(atoms, reach);
  std::vector<int> turns(clusters.count() + kWidestVector, kMost);
  for (int c = 0; c < clusters.count(); ++c) {
    Cluster &cluster = clusters.data()[c];
    int first_atom = kMost;
    for (int k = 0, slot = kQuad * c; k < kQuad; ++k, ++slot) {
      const int atom = clusters.atom(slot);
      for (int d = 0; d < 3; ++d) cluster.coordinates[d][k] = grid.steps(atoms.position(atom), d);
      cluster.key[k] = clusters.repeats(slot) ? kMost : key_of(atoms, ids, atom);
      first_atom = std::min(first_atom, atom);
    }
    if (first_atom < atoms.owned) turns[c] = c;
  }
  found.clear();
  // The margin covers the rounding of the bins' borders.
  HWY_DYNAMIC_DISPATCH(list_partners)
  (atoms, reach * (1 + 1e-6), grid, clusters, turns.data(), found);
}

}  // namespace cac::pair
#endif
