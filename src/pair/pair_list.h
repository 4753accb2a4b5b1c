// A list of pairs that a vector of any width can walk without a branch.
//
// Pairs come in quads: four neighbours of one atom, the quad's owner. The row of an atom is filled
// up to whole quads, and the list to whole vectors, with the index of a dummy atom, the sink.
#pragma once

#include <algorithm>

#include "pair/neighbours.h"

namespace cac::pair {

class PairList {
 public:
  // The sink's index is the number of atoms, ghosts included.
  void clear(int sink) {
    sink_ = sink;
    size_ = 0;
  }

  // Returns where to write up to `most` neighbours. A whole vector may be stored at any of them.
  int *begin_row(std::size_t most) {
    const std::size_t room = size_ + most + std::size_t{2} * kWidestVector;
    owners_.reserve(room / kQuad + kWidestVector);
    return neighbours_.reserve(room) + size_;
  }

  void end_row(int owner, std::size_t count) {
    std::fill_n(&neighbours_[size_ + count], kQuad, sink_);
    const std::size_t end = size_ + round_up(count, kQuad);
    // Writing more than is needed saves a branch that the processor could not predict.
    for (std::size_t quad = size_ / kQuad; quad < end / kQuad; quad += kWidestVector)
      std::fill_n(&owners_[quad], kWidestVector, owner);
    size_ = end;
  }

  // Fills the last vector. A further row overwrites that filling.
  void finish() {
    std::fill_n(begin_row(0), kWidestVector, sink_);
    std::fill_n(&owners_[size_ / kQuad], kWidestVector / kQuad, sink_);
  }

  // With a row for each owned atom.
  RowView view(int owned);

  int sink() const { return sink_; }
  std::size_t size() const { return size_; }
  int *neighbours() const { return neighbours_.data(); }
  const int *owners() const { return owners_.data(); }
  std::size_t bytes() const { return neighbours_.bytes() + owners_.bytes(); }

 private:
  Buffer<int> neighbours_;
  Buffer<int> owners_;
  Buffer<int> order_, counts_;  // of the view
  std::size_t size_ = 0;
  int sink_ = 0;
};

}  // namespace cac::pair
