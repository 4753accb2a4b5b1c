#pragma once

#include <array>
#include <cstdint>

namespace cac::pair {

// An order of eight lanes for each choice among them, which has a bit for each.
using LaneOrders = std::array<std::array<std::int8_t, 8>, 256>;

// The chosen lanes, in rising order.
inline constexpr LaneOrders kPackedOrder = [] {
  LaneOrders orders{};
  for (unsigned choice = 0; choice < orders.size(); ++choice) {
    std::size_t count = 0;
    for (int lane = 0; lane < 8; ++lane) {
      if ((choice >> lane & 1U) != 0) orders[choice][count++] = static_cast<std::int8_t>(lane);
    }
  }
  return orders;
}();

// For a chosen lane, its place among the chosen, less 128. For the others 0.
inline constexpr LaneOrders kUnpackedOrder = [] {
  LaneOrders orders{};
  for (unsigned choice = 0; choice < orders.size(); ++choice) {
    int place = -128;
    for (int lane = 0; lane < 8; ++lane) {
      if ((choice >> lane & 1U) != 0) orders[choice][lane] = static_cast<std::int8_t>(place++);
    }
  }
  return orders;
}();

}  // namespace cac::pair
