// The core throws these; lammps/common/guard.h turns them into LAMMPS errors.
#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace cac {

template <class... Parts>
std::string message(const Parts &...parts) {
  std::ostringstream text;
  text.precision(10);
  (text << ... << parts);
  return text.str();
}

// A fault in what all ranks know, so all of them throw it together.
struct InputError : std::runtime_error {
  template <class... Parts>
  explicit InputError(const Parts &...parts) : std::runtime_error(message(parts...)) {}
};

// A fault that one rank alone may see, such as two particles that cross.
struct LocalError : std::runtime_error {
  template <class... Parts>
  explicit LocalError(const Parts &...parts) : std::runtime_error(message(parts...)) {}
};

}  // namespace cac
