// The loop that turns a list of clusters into forces and tallies, for any law of the distance.
// Highway includes this once per instruction set.
#if defined(CAC_PAIR_FORCES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_FORCES_INL_H
#undef CAC_PAIR_FORCES_INL_H
#else
#define CAC_PAIR_FORCES_INL_H
#endif

#include "pair/near_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// Whether the forces depend on F', and then whether the pairs are of several kinds.
enum class Embedded { kNo, kUniform, kMixed };

enum class Tallies { kNone, kTotals, kPerAtom };

// The energy and the virial of one group's pairs: summed in single precision, and then in double.
class GroupTally {
 public:
  HWY_INLINE GroupTally(const Pass &pass, int first_slot)
      : pass_(pass),
        first_slot_(first_slot),
        own_share_(
            share(of_group(pass.workspace.clusters.atoms() + (first_slot & -kQuad), first_slot))) {}

  template <bool kPerAtom>
  HWY_INLINE void add(int cluster, Floats energy, const Vector &force, const Vector &separation) {
    const Vector &f = force, &d = separation;
    const Rows normal{f.x * d.x, f.y * d.y, f.z * d.z, energy},
        shear{f.x * d.y, f.x * d.z, f.y * d.z, all(0.0F)};
    Floats weight = all(1.0F);
    if (!pass_.atoms.newton) {
      const int *atoms = pass_.workspace.clusters.atoms() + std::size_t{kQuad} * cluster;
      weight = own_share_ + share(of_cluster(atoms));
    }
    add_weighted(weight, normal, normal_);
    add_weighted(weight, shear, shear_);
    if (!kPerAtom) return;
    const PairSums &sums = pass_.workspace.sums;
    add_to_cluster<4>(normal, sums.normal[cluster]);
    add_to_cluster<3>(shear, sums.shear[cluster]);
    add_weighted(all(1.0F), normal, own_normal_);
    add_weighted(all(1.0F), shear, own_shear_);
  }

  template <bool kPerAtom>
  HWY_INLINE void finish() const {
    PairSums &sums = pass_.workspace.sums;
    sums.energy += sum(normal_.d);
    const float virial[] = {sum(normal_.a), sum(normal_.b), sum(normal_.c),
                            sum(shear_.a),  sum(shear_.b),  sum(shear_.c)};
    for (int k = 0; k < 6; ++k) sums.virial[k] += virial[k];
    if (!kPerAtom) return;
    add_to_group<4>(own_normal_, sums.normal.data(), first_slot_);
    add_to_group<3>(own_shear_, sums.shear.data(), first_slot_);
  }

 private:
  // Without Atoms::newton, a ghost's own rank counts its half of a pair.
  HWY_INLINE Floats share(Ints atoms) const {
    return hn::IfThenElseZero(as_mask(hn::Lt(atoms, all(pass_.atoms.owned))), all(0.5F));
  }

  static HWY_INLINE void add_weighted(Floats weight, const Rows &more, Rows &to) {
    to.a = hn::MulAdd(weight, more.a, to.a), to.b = hn::MulAdd(weight, more.b, to.b);
    to.c = hn::MulAdd(weight, more.c, to.c), to.d = hn::MulAdd(weight, more.d, to.d);
  }

  const Pass &pass_;
  int first_slot_;
  Floats own_share_;
  Rows normal_{}, shear_{}, own_normal_{}, own_shear_{};
};

template <Embedded kEmbedded, Tallies kTallies>
HWY_NOINLINE void add_forces(const Pass &pass, const Batch &batch) {
  constexpr bool kEmbeds = kEmbedded != Embedded::kNo, kMixed = kEmbedded == Embedded::kMixed,
                 kPerAtom = kTallies == Tallies::kPerAtom;
  const Cluster *const clusters = pass.workspace.clusters.data();
  ClusterSum *const sums = pass.workspace.sums.force.data();
  const float step = pass.workspace.fixed.step();
  float factors[4];  // they also turn the steps of a separation into a length
  for (int k = 0; k < 4; ++k) factors[k] = static_cast<float>(pass.special[k]) * step;
  const float *const energies = batch.columns[kEnergies], *const forces = batch.columns[kForces],
                     *const of_theirs = batch.columns[kForcesOfCluster],
                     *const of_ours = batch.columns[kForcesOfGroup];
  const Partner *partner = batch.groups.partners;
  std::size_t k = 0;
  for (const auto [first_slot, partners] : batch.groups) {
    const GroupPositions own(clusters, first_slot);
    const Floats own_slope =
        kEmbeds ? of_group(clusters[first_slot >> 2].embedding_slope, first_slot) : all(0.0F);
    GroupTally tally(pass, first_slot);
    Vector total = null_vector();
    for (const Partner *end = partner + partners; partner != end; ++partner) {
      const auto [cluster, lanes, bonds] = *partner;
      Floats force = unpacked(forces + k, lanes);
      if constexpr (kEmbeds) {
        const Floats slope = of_cluster(clusters[cluster].embedding_slope);
        force =
            hn::MulAdd(kMixed ? slope : slope + own_slope, unpacked(of_theirs + k, lanes), force);
        if (kMixed) force = hn::MulAdd(own_slope, unpacked(of_ours + k, lanes), force);
      }
      const Vector d = own.steps_to(clusters[cluster]), f = scaled(force * all(factors[bonds]), d);
      add_to_cluster<3>({f.x, f.y, f.z, f.z}, sums[cluster]);
      total.x -= f.x, total.y -= f.y, total.z -= f.z;
      if constexpr (kTallies != Tallies::kNone) {
        const Floats energy = energies != nullptr
                                  ? unpacked(energies + k, lanes) * all(factors[bonds] / step)
                                  : all(0.0F);
        tally.add<kPerAtom>(cluster, energy, f, scaled(all(step), d));
      }
      k += hwy::PopCount(lanes);
    }
    add_to_group<3>({total.x, total.y, total.z, total.z}, sums, first_slot);
    if (kTallies != Tallies::kNone) tally.finish<kPerAtom>();
  }
}

// Adds a batch to the workspace's sums.
template <Embedded kEmbedded>
HWY_INLINE void add_batch(const Pass &pass, Batch batch, const Results &wanted) {
  if (!wanted.any_energy()) batch.columns[kEnergies] = nullptr;
  if (wanted.per_atom()) return add_forces<kEmbedded, Tallies::kPerAtom>(pass, batch);
  if (wanted.totals()) return add_forces<kEmbedded, Tallies::kTotals>(pass, batch);
  add_forces<kEmbedded, Tallies::kNone>(pass, batch);
}

// Sets the workspace's sums. `law(near)` fills the forces of a batch, and the energies if wanted.
template <bool kMixed, class Law>
HWY_INLINE void sum_pairs(Pass &pass, Law &&law, const Results &wanted) {
  pass.workspace.sums.clear(pass.workspace.clusters, wanted);
  for (NearPairs<kMixed> near(pass, pass.workspace.list.groups()); near.next();) {
    law(near);
    add_batch<Embedded::kNo>(pass, near.batch(), wanted);
  }
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
