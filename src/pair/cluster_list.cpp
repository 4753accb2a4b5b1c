#include "pair/cluster_list.h"

#include <utility>

#include "pair/instruction_set.h"

namespace cac::pair {
namespace {

constexpr unsigned kBondsShift = 30, kAtomBits = 0x1FFFFFFF;

}  // namespace

void ClusterList::copy(const Clusters &clusters, const Atoms &atoms,
                       const std::function<HostRow(int atom)> &row) {
  std::vector<unsigned> slot_of(atoms.all);
  for (int slot = clusters.slots() - 1; slot >= 0; --slot) slot_of[clusters.atom(slot)] = slot;
  std::vector<std::array<std::uint16_t, 4>> lanes(clusters.count());  // by the bonds
  clear();
  for (int first = 0, size = vector_lanes() / kQuad; first < clusters.slots(); first += size) {
    int count = 0;
    for (int n = 0; n < size; ++n) {
      const int atom = clusters.atom(first + n);
      if (atom >= atoms.owned || clusters.repeats(first + n)) continue;
      const HostRow listed = row(atom);
      Partner *partners = begin_group(count + listed.count);
      for (int k = 0; k < listed.count; ++k) {
        const auto entry = static_cast<unsigned>(listed.entries[k]);
        const unsigned slot = slot_of[entry & kAtomBits];
        const Partner partner{static_cast<int>(slot / kQuad), 0,
                              static_cast<std::uint16_t>(entry >> kBondsShift)};
        std::uint16_t &bits = lanes[partner.cluster][partner.bonds];
        partners[count] = partner;
        count += bits == 0 ? 1 : 0;
        bits |= 1U << (kQuad * n + slot % kQuad);
      }
    }
    for (Partner *partner = begin_group(count), *end = partner + count; partner != end; ++partner)
      std::swap(partner->lanes, lanes[partner->cluster][partner->bonds]);
    end_group(first, count);
  }
}

void ClusterList::spell_out(const Clusters &clusters, int owned, Neighbours &rows) const {
  const auto for_all_pairs = [&](auto visit) {
    for_pairs(groups(), [&](int a, int b) {
      const int i = clusters.atom(a), j = clusters.atom(b);
      visit(std::min(i, j), std::max(i, j));  // the owned atoms come first
    });
  };
  std::vector<std::size_t> places(owned);
  for_all_pairs([&](int owner, int /*neighbour*/) { ++places[owner]; });
  rows.clear(owned);
  std::size_t size = 0;
  for (int owner = 0; owner < owned; ++owner) {
    rows.end_row(owner, places[owner]);
    size += std::exchange(places[owner], size);
  }
  rows.finish();
  for_all_pairs([&, first = rows.first_row()](int owner, int j) { first[places[owner]++] = j; });
}

}  // namespace cac::pair
