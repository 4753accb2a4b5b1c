// A list of each owned atom's neighbours. Its rows follow each other in one array.
#pragma once

#include <algorithm>

#include "pair/buffer.h"
#include "pair/row.h"

namespace cac::pair {

// What the host needs to walk a list by rows. Each row takes up a whole number of `multiple`.
struct RowView {
  int owned, rows;
  int *order, *counts, *first;
  int multiple = 1;
};

class Neighbours {
 public:
  void clear(int owned_atoms) {
    owned = owned_atoms;
    order.reserve(owned);
    counts.reserve(owned);
    rows = longest_row = 0;
    size_ = 0;
  }

  // Returns where to write up to `most` neighbours. A whole vector may be stored at any of them.
  int *begin_row(std::size_t most) { return atoms_.reserve(size_ + most + kWidestVector) + size_; }

  void end_row(int owner, std::size_t count) {
    order[rows++] = owner;
    counts[owner] = static_cast<int>(count);
    longest_row = std::max(longest_row, counts[owner]);
    size_ += count;
  }

  // A vector that is loaded at any neighbour then holds only atoms that exist.
  void finish() { std::fill_n(begin_row(0), kWidestVector, 0); }

  int *first_row() const { return atoms_.data(); }
  RowView view() const { return {owned, rows, order.data(), counts.data(), first_row()}; }
  std::size_t bytes() const { return atoms_.bytes() + order.bytes() + counts.bytes(); }

  int owned = 0;
  int rows = 0;
  int longest_row = 0;
  Buffer<int> order;   // the owner of each row
  Buffer<int> counts;  // the length of each owner's row

 private:
  Buffer<int> atoms_;
  std::size_t size_ = 0;
};

}  // namespace cac::pair
