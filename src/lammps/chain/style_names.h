// For the lists of stock styles whose behaviour a chain knows.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace cac {

inline bool is_one_of(std::string_view style, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), style) != names.end();
}

}  // namespace cac
