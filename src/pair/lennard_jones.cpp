// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/lennard_jones.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/lennard_jones.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#if HWY_TARGET != HWY_SCALAR
#include "pair/packing-inl.h"
#include "pair/tables-inl.h"
#include "pair/tally-inl.h"
#endif
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR  // has_vectors() keeps callers away

void sum_lennard_jones(ListPass &, const KindTable &, const Results &) { std::abort(); }

#else

// The pairs go through each stage in batches. Short loops let the processor overlap many vectors,
// and a batch stays in the first-level cache.
class PairBatch {
 public:
  static constexpr std::size_t kMost = std::size_t{16} * kLanes;

  HWY_INLINE explicit PairBatch(ListPass &pass) : pass_(pass) { pairs_.reserve(kMost / kLanes); }

  template <bool kMixed>
  HWY_INLINE void load_pairs(std::size_t first) {
    first_ = first;
    count_ = std::min(kMost, pass_.pairs.size() - first);
    const Point *points = pass_.workspace.points.data();
    const Floats step = all(pass_.workspace.points.step());
    const Ints types = all(pass_.cutoffs.types());
    for_vectors([&](Pairs &pairs, const int *neighbours, const int *owners) HWY_ATTR {
      const Rows own = load_owner_rows(points, owners), other = load_rows(points, neighbours);
      pairs.separation.set(between(own, other, step));
      if (kMixed) pairs.kind = bits(own.d) * types + bits(other.d);
    });
  }

  template <bool kMixed>
  HWY_INLINE void interact(const KindTable &table) {
    const Rows common = first_row(table);
    const Floats overlap = all(pass_.overlap_squared);
    const Ints sink = all(pass_.pairs.sink());
    for_vectors([&](Pairs &pairs, const int *neighbours, const int * /*owners*/) HWY_ATTR {
      const Rows terms = kMixed ? look_up(table, pairs.kind) : common;
      const Floats repulsion = terms.a, attraction = terms.b, offset = terms.c, cutoff = terms.d;
      const Floats squared = dot(pairs.separation, pairs.separation);
      const Mask real = as_mask(hn::Lt(load(neighbours), sink));
      Mask inside = hn::And(real, hn::Lt(squared, cutoff));
      if (HWY_UNLIKELY(
              !hn::AllFalse(FloatTag(), hn::And(real, in_doubt(squared, cutoff, overlap)))))
        inside = mask_of(pass_.settle(neighbours - pass_.pairs.neighbours(), kLanes));
      const Floats r2 = all(1.0F) / squared, r6 = r2 * r2 * r2, push = repulsion * r6,
                   net = push - attraction;
      pairs.force = hn::IfThenElseZero(inside, (push + net) * (r6 * r2 * all(6.0F)));
      pairs.energy = hn::IfThenElseZero(inside, hn::MulSub(net, r6, offset));
    });
  }

  HWY_INLINE void weigh_by_bonds(const KindTable &factors) {
    const std::uint8_t *bonds = pass_.bonds + first_;
    for_vectors([&](Pairs &pairs, const int * /*neighbours*/, const int * /*owners*/) HWY_ATTR {
      const auto few = hn::LoadU(hn::Rebind<std::uint8_t, IntTag>(), bonds);
      const Floats factor = look_up(factors, hn::PromoteTo(IntTag(), few)).a;
      pairs.force *= factor, pairs.energy *= factor;
      bonds += kLanes;
    });
  }

  HWY_INLINE void add_forces() {
    Row *const forces = pass_.workspace.sums.force.data();
    for_vectors([&](const Pairs &pairs, const int *neighbours, const int *owners) HWY_ATTR {
      const Vector f = scaled(pairs.force, pairs.separation);
      const Floats of_quads = add_rows({f.x, f.y, f.z, f.z}, forces, neighbours);
      add_blocks<1>(FloatTag(), hn::Neg(of_quads), forces, owners);
    });
  }

  // A batch is summed in single precision, and the batches in double.
  HWY_NOINLINE void tally(bool per_atom) {
    Sums &sums = pass_.workspace.sums;
    const Floats ghost_share = all(pass_.atoms.newton ? 1.0F : 0.5F);
    const Ints owned = all(pass_.atoms.owned);
    Tally total;
    total.clear();
    for_vectors([&](const Pairs &pairs, const int *neighbours, const int *owners) HWY_ATTR {
      const Floats share =
          hn::IfThenElse(as_mask(hn::Lt(load(neighbours), owned)), all(1.0F), ghost_share);
      total.energy = hn::MulAdd(share, pairs.energy, total.energy);
      total.add(-1, pairs.separation, scaled(share * pairs.force, pairs.separation));
      if (!per_atom) return;
      Tally half;
      half.clear();
      half.energy = pairs.energy * all(0.5F);
      half.add(-0.5F, pairs.separation, scaled(pairs.force, pairs.separation));
      half.add_to_pairs(sums, neighbours, owners);
    });
    total.add_to_totals(sums);
  }

 private:
  struct Pairs {
    Vector separation;  // from the owner to the neighbour
    Ints kind;
    Floats force;  // -(dE/dr) / r
    Floats energy;
  };

  template <class Body>
  HWY_INLINE void for_vectors(Body body) {
    const int *neighbours = pass_.pairs.neighbours() + first_,
              *owners = pass_.pairs.owners() + first_ / kQuad;
    Pairs *pairs = pairs_.data();
    for (std::size_t k = 0, count = count_; k < count; k += kLanes)
      body(*pairs++, neighbours + k, owners + k / kQuad);
  }

  Scratch<Pairs> pairs_;
  ListPass &pass_;
  std::size_t first_ = 0, count_ = 0;
};

template <bool kMixed>
HWY_INLINE void sum_batches(ListPass &pass, const KindTable &table, const Results &wanted) {
  KindTable factors;
  for (int k = 0; pass.bonds != nullptr && k < 4; ++k) factors.add({pass.special[k]});
  PairBatch batch(pass);
  for (std::size_t first = 0; first < pass.pairs.size(); first += PairBatch::kMost) {
    batch.load_pairs<kMixed>(first);
    batch.interact<kMixed>(table);
    if (pass.bonds != nullptr) batch.weigh_by_bonds(factors);
    batch.add_forces();
    if (wanted.totals() || wanted.per_atom()) batch.tally(wanted.per_atom());
  }
}

void sum_lennard_jones(ListPass &pass, const KindTable &table, const Results &wanted) {
  if (table.uniform) return sum_batches<false>(pass, table, wanted);
  sum_batches<true>(pass, table, wanted);
}

#endif

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(sum_lennard_jones);

}  // namespace

LennardJones::LennardJones(const Cutoffs &cutoffs,
                           const std::function<LennardJonesTerms(int, int)> &terms) {
  // A power of two rounds nothing, and one near the cutoff keeps r⁻¹² in range in any unit system.
  const double longest = cutoffs.longest();
  unit_ = longest > 0 ? std::exp2(std::round(std::log2(longest))) : 1;
  const double sixth = std::pow(unit_, 6);
  double overlap = kOverlap * longest / unit_;
  for (int a = 1; a <= cutoffs.types(); ++a) {
    for (int b = 1; b <= cutoffs.types(); ++b) {
      const LennardJonesTerms of = cutoffs.of(a, b) > 0 ? terms(a, b) : LennardJonesTerms{};
      const double repulsion = of.repulsion / sixth / sixth;
      table_.add(
          {repulsion, of.attraction / sixth, of.offset, std::pow(cutoffs.of(a, b) / unit_, 2)});
      // An energy of 10²⁵ leaves room below the largest float for the force and the sums.
      overlap = std::max(overlap, std::pow(std::abs(repulsion) / 1e25, 1.0 / 12));
    }
  }
  overlap_squared_ = static_cast<float>(overlap * overlap);
}

bool LennardJones::add_forces(ListPass pass, const Results &results) const {
  Workspace &workspace = pass.workspace;
  pass.overlap_squared = overlap_squared_;
  if (!table_.uniform) workspace.points.set_labels(pass.atoms, pass.cutoffs.labels_by_type());
  workspace.sums.clear(pass.atoms, results);
  HWY_DYNAMIC_DISPATCH(sum_lennard_jones)(pass, table_, results);
  if (pass.overlaps) return false;
  workspace.sums.hand_over(pass.atoms, unit_, results);
  return true;
}

std::uint16_t ListPass::settle(std::size_t first, int count) {
  const double unit = workspace.points.fixed.unit();
  std::uint16_t inside = 0;
  for (int lane = 0; lane < count; ++lane) {
    const int i = pairs.owners()[(first + lane) / kQuad], j = pairs.neighbours()[first + lane];
    if (j == pairs.sink()) continue;
    const double squared = atoms.distance_squared(i, j);
    if (squared < overlap_squared * unit * unit) overlaps = true;
    if (cutoffs.holds(atoms.type[i], atoms.type[j], squared)) inside |= 1U << lane;
  }
  return inside;
}

}  // namespace cac::pair
#endif
