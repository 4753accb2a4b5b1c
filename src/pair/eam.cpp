// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/eam.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/eam.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#include <hwy/cache_control.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/near_pairs-inl.h"
#include "pair/tables-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_eam_densities(Pass &, const EamTables &, const Results &) { std::abort(); }
void sum_eam_forces(Pass &, const EamTables &, const Results &) { std::abort(); }

#else

// dE/dr = F'(ρᵢ) ρ'ⱼ(r) + F'(ρⱼ) ρ'ᵢ(r) + φ'(r), where the table holds z = r φ.
template <bool kMixed>
class EamLaw {
 public:
  HWY_INLINE explicit EamLaw(const EamTables &tables) : tables_(tables) {}

  // All pairs of a batch are located before any cubic is loaded, since one loop for both would
  // spend most of its time waiting.
  template <bool kDensities, bool kSlopes>
  HWY_INLINE void fill(NearPairs<kMixed> &near, const Columns &columns) {
    places_.reserve(near.count() / kLanes);
    locate(near);
    evaluate<kDensities, kSlopes>(near.count(), columns);
  }

 private:
  // Where a vector of pairs lies in the tables.
  struct Place {
    Floats distance;
    Floats fraction;  // of the interval
    Floats scale;     // if the pairs are mixed
    RowNumbers rows[kMixed ? 3 : 1];
    Mask inside;
  };

  // As in the stock style, a distance beyond the end counts as the end.
  HWY_NOINLINE void locate(NearPairs<kMixed> &near) const {
    const Floats cutoff_squared = all(tables_.cutoff_squared),
                 last = all(static_cast<float>(tables_.intervals - 1));
    const Ints intervals = all(tables_.intervals);
    Place *place = places_.data();
    for (std::size_t k = 0, count = near.count(); k < count; k += kLanes, ++place) {
      const Floats squared = near.squared(k), distance = hn::Sqrt(squared);
      place->inside = near.within(k, squared, cutoff_squared);
      const Ints interval = hn::ConvertTo(IntTag(), hn::Min(distance, last));
      place->fraction = hn::Min(distance - to_floats(interval), all(1.0F));
      place->distance = distance;
      if constexpr (kMixed) {
        const Rows kind = look_up(tables_.kinds, near.kinds(k));
        const Floats functions[] = {kind.a, kind.b, kind.c};
        for (int n = 0; n < 3; ++n)
          place->rows[n].set(hn::ConvertTo(IntTag(), functions[n]) * intervals + interval);
        place->scale = kind.d;
      } else {
        place->rows[0].set(interval + interval);
      }
    }
  }

  template <bool kDensities, bool kSlopes>
  HWY_NOINLINE void evaluate(std::size_t count, const Columns columns) const {
    const Row *const cubics = kMixed ? tables_.cubics.data() : tables_.common.data();
    const Floats common_scale = all(tables_.common_scale);
    const Place *place = places_.data();
    for (std::size_t k = 0; k < count; k += kLanes, ++place) {
      const Mask inside = place->inside;
      const auto keep = [&](Column column, Floats numbers) HWY_ATTR {
        store(hn::IfThenElseZero(inside, numbers), columns[column] + k);
      };
      Rows at_cluster = null_rows(), at_group = null_rows(), pair = null_rows();
      if constexpr (kMixed) {
        at_cluster = place->rows[EamTables::kAtCluster].load(cubics);
        at_group = place->rows[EamTables::kAtGroup].load(cubics);
        if (kSlopes) pair = place->rows[EamTables::kPair].load(cubics);
      } else if constexpr (kSlopes) {
        place->rows[0].load_two(cubics, at_cluster, pair);
      } else {
        at_cluster = place->rows[0].load(cubics);
      }
      for (int column = 0; kDensities && kSlopes && column < (kMixed ? 3 : 2); ++column)
        hwy::Prefetch(columns[column] + k + KeptBatches::kAhead);
      const Floats p = place->fraction;
      if (kDensities) keep(kDensitiesAtCluster, value(at_cluster, p));
      if (kDensities && kMixed) keep(kDensitiesAtGroup, value(at_group, p));
      if (!kSlopes) continue;
      const Floats inverse = all(1.0F) / place->distance,
                   scale = kMixed ? place->scale : common_scale, push = hn::Neg(scale * inverse),
                   energy = value(pair, p) * inverse;
      keep(kEnergies, energy * scale);
      keep(kForces, (slope(pair, p) - energy) * inverse * push);
      keep(kForcesOfCluster, slope(at_cluster, p) * push);
      if (kMixed) keep(kForcesOfGroup, slope(at_group, p) * push);
    }
  }

  const EamTables &tables_;
  Scratch<Place> places_;
};

// A cluster's sums take the lanes as they come, so each atom's density is in four parts.
template <bool kMixed>
HWY_NOINLINE void add_densities(const Batch &batch, ClusterSum *sums) {
  const float *const at_cluster = batch.columns[kDensitiesAtCluster],
                     *const at_group = batch.columns[kDensitiesAtGroup];
  const Partner *partner = batch.groups.partners;
  std::size_t k = 0;
  for (const auto [first_slot, partners] : batch.groups) {
    Floats total = all(0.0F);
    for (const Partner *end = partner + partners; partner != end; ++partner) {
      const std::uint16_t lanes = partner->lanes;
      const Floats density = unpacked(at_cluster + k, lanes);
      add_to(sums[partner->cluster].parts[first_slot & 3].items, density);
      total += kMixed ? unpacked(at_group + k, lanes) : density;
      k += hwy::PopCount(lanes);
    }
    add_to_group<1>({total, total, total, total}, sums, first_slot);
  }
}

template <bool kMixed>
HWY_INLINE void first_pass(Pass &pass, const EamTables &tables, const Results &wanted) {
  PairWorkspace &workspace = pass.workspace;
  std::vector columns{kForces, kForcesOfCluster};
  if (kMixed) columns.push_back(kForcesOfGroup);
  if (wanted.any_energy()) columns.push_back(kEnergies);
  workspace.sums.clear(workspace.clusters, {});
  workspace.kept.clear(workspace.list.groups(), columns);
  EamLaw<kMixed> law(tables);
  for (NearPairs<kMixed> near(pass, workspace.list.groups()); near.next();) {
    Batch batch = near.batch();
    if (workspace.kept.has_room()) {
      workspace.kept.adopt(batch, near.count());
      workspace.kept.rest = near.rest();
      law.template fill<true, true>(near, batch.columns);
    } else {
      law.template fill<true, false>(near, batch.columns);
    }
    add_densities<kMixed>(batch, workspace.sums.force.data());
  }
}

template <bool kMixed>
HWY_INLINE void second_pass(Pass &pass, const EamTables &tables, const Results &wanted) {
  constexpr Embedded kEmbedded = kMixed ? Embedded::kMixed : Embedded::kUniform;
  PairWorkspace &workspace = pass.workspace;
  workspace.sums.clear(workspace.clusters, wanted);
  add_batch<kEmbedded>(pass, workspace.kept.all(), wanted);
  EamLaw<kMixed> law(tables);
  for (NearPairs<kMixed> near(pass, workspace.kept.rest); near.next();) {
    law.template fill<false, true>(near, near.batch().columns);
    add_batch<kEmbedded>(pass, near.batch(), wanted);
  }
}

void sum_eam_densities(Pass &pass, const EamTables &tables, const Results &wanted) {
  if (tables.uniform) return first_pass<false>(pass, tables, wanted);
  first_pass<true>(pass, tables, wanted);
}

void sum_eam_forces(Pass &pass, const EamTables &tables, const Results &wanted) {
  if (tables.uniform) return second_pass<false>(pass, tables, wanted);
  second_pass<true>(pass, tables, wanted);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_eam_densities);
HWY_EXPORT(sum_eam_forces);

}  // namespace

bool sum_densities(Pass pass, const EamTables &tables, const Results &wanted, double *density) {
  pass.overlap_squared = tables.overlap_squared;
  if (!tables.uniform) pass.label(pass.cutoffs.types(), pass.cutoffs.labels_by_type());
  HWY_DYNAMIC_DISPATCH(sum_eam_densities)(pass, tables, wanted);
  pass.workspace.sums.hand_over_totals(pass.workspace.clusters, density);
  return !pass.overlaps;
}

void sum_embedded_forces(Pass pass, const EamTables &tables, const double *embedding_slope,
                         const Results &wanted) {
  pass.labels = pass.cutoffs.types();
  pass.workspace.clusters.set_embedding_slopes(embedding_slope);
  HWY_DYNAMIC_DISPATCH(sum_eam_forces)(pass, tables, wanted);
}

}  // namespace cac::pair
#endif
