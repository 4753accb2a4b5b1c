// The one place where the core's exceptions become LAMMPS errors.
#pragma once

#include <new>
#include <string>
#include <string_view>

#include "lammps.h"
#include "support/error.h"

namespace cac {

// Stops every rank, also if the others turn out not to have met the same fault.
[[noreturn]] void fail(LAMMPS_NS::LAMMPS *lmp, bool on_all_ranks, std::string_view kind,
                       std::string_view name, std::string_view what);

// Prints on rank 0 alone.
void warn(LAMMPS_NS::LAMMPS *lmp, const std::string &text);
void note(LAMMPS_NS::LAMMPS *lmp, const std::string &text);

// Runs `body`. Its errors start with the command, given as kind and name: "fix", "cac/ends".
template <class Body>
auto guarded(LAMMPS_NS::LAMMPS *lmp, std::string_view kind, std::string_view name, Body body) {
  try {
    return body();
  } catch (const InputError &error) {
    fail(lmp, true, kind, name, error.what());
  } catch (const LocalError &error) {
    fail(lmp, false, kind, name, error.what());
  } catch (const std::bad_alloc &) {
    fail(lmp, false, kind, name, "out of memory. Use fewer particles or more nodes of the cluster");
  }
}

}  // namespace cac
