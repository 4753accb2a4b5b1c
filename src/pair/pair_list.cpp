#include "pair/pair_list.h"

namespace cac::pair {

RowView PairList::view(int owned) {
  int *next = order_.reserve(owned);
  std::fill_n(counts_.reserve(owned), owned, 0);
  for (std::size_t first = 0; first < size_; first += kQuad) {
    const int owner = owners_[first / kQuad], *quad = &neighbours_[first];
    if (counts_[owner] == 0) *next++ = owner;
    counts_[owner] += kQuad - static_cast<int>(std::count(quad, quad + kQuad, sink_));
  }
  for (int atom = 0; atom < owned; ++atom) {
    if (counts_[atom] == 0) *next++ = atom;
  }
  return {owned, owned, order_.data(), counts_.data(), neighbours(), kQuad};
}

}  // namespace cac::pair
