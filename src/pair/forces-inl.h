// The loop that turns a list of clusters into forces and tallies, for any law of the distance.
// Highway includes this once per instruction set.
#if defined(CAC_PAIR_FORCES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_PAIR_FORCES_INL_H
#undef CAC_PAIR_FORCES_INL_H
#else
#define CAC_PAIR_FORCES_INL_H
#endif

#include "pair/clusters-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// What a law makes of a vector of pairs. Both are 0 in the lanes that do not count.
struct Interaction {
  Floats force;  // -(dE/dr) / r
  Floats energy;
};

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
  Rows normal_ = null_rows(), shear_ = null_rows(), own_normal_ = null_rows(),
       own_shear_ = null_rows();
};

template <Tallies kTallies, class Law>
HWY_NOINLINE void add_tallied_forces(const Pass &pass, const Groups &groups, const Law &given) {
  constexpr bool kPerAtom = kTallies == Tallies::kPerAtom, kAny = kTallies != Tallies::kNone;
  Law law = given;  // a copy, which the compiler can keep in registers
  const Cluster *const clusters = pass.workspace.clusters.data();
  ClusterSum *const sums = pass.workspace.sums.force.data();
  const float step = pass.workspace.fixed.step();
  float special[4], per_step[4];  // the second also turn the steps of a separation into a length
  for (int k = 0; k < 4; ++k)
    per_step[k] = step * (special[k] = static_cast<float>(pass.special[k]));
  const Partner *partner = groups.partners;
  for (const auto [first_slot, partners] : groups) {
    const GroupPositions own(clusters, first_slot);
    law.begin_group(first_slot);
    GroupTally tally(pass, first_slot);
    Vector total = null_vector();
    for (const Partner *end = partner + partners; partner != end; ++partner) {
      const int cluster = partner->cluster, bonds = partner->bonds;
      const Vector d = own.steps_to(clusters[cluster]);
      const auto [force, energy] = law.template next<kAny>(*partner);
      const Vector f = scaled(force * all(per_step[bonds]), d);
      add_to_cluster<3>({f.x, f.y, f.z, f.z}, sums[cluster]);
      total.x -= f.x, total.y -= f.y, total.z -= f.z;
      if (kAny) tally.add<kPerAtom>(cluster, energy * all(special[bonds]), f, scaled(all(step), d));
    }
    add_to_group<3>({total.x, total.y, total.z, total.z}, sums, first_slot);
    if (kAny) tally.finish<kPerAtom>();
  }
}

// Adds to the workspace's sums. Calls `law.begin_group(first_slot)` for each group, and then
// `law.next<with_energy>(partner)` for the Interaction with each partner.
template <class Law>
HWY_INLINE void add_forces(const Pass &pass, const Groups &groups, const Law &law,
                           const Results &wanted) {
  if (wanted.per_atom()) return add_tallied_forces<Tallies::kPerAtom>(pass, groups, law);
  if (wanted.totals()) return add_tallied_forces<Tallies::kTotals>(pass, groups, law);
  add_tallied_forces<Tallies::kNone>(pass, groups, law);
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
