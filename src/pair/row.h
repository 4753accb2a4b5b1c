#pragma once

#include <cstddef>
#include <vector>

namespace cac::pair {

constexpr int kQuad = 4;
constexpr int kWidestVector = 16;  // floats

constexpr std::size_t round_up(std::size_t count, std::size_t step) {
  return (count + step - 1) / step * step;
}

// Four numbers that one instruction loads: a force, a cubic, or the coefficients of a pair of
// types.
struct alignas(16) Row {
  float items[kQuad];
};

// Rows that start at a line of the cache, so that two or four of one interval share a line.
class RowTable {
 public:
  explicit RowTable(std::size_t rows = 0) : lines_(round_up(rows, kQuad) / kQuad) {}

  Row &operator[](std::size_t row) { return lines_[row / kQuad].rows[row % kQuad]; }
  const Row *data() const { return reinterpret_cast<const Row *>(lines_.data()); }
  std::size_t bytes() const { return lines_.size() * sizeof(Line); }

 private:
  struct alignas(64) Line {
    Row rows[kQuad];
  };

  std::vector<Line> lines_;
};

}  // namespace cac::pair
