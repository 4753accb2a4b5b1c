// The Kokkos executor is a library of its own, opened privately, so that its Kokkos and one in the
// host never meet. This is its one exported function.
#pragma once

#include <string>

#include "chain/engine/executor.h"

namespace cac {

struct KokkosReply {
  std::unique_ptr<Executor> executor;  // null on failure
  std::string text;                    // the execution space, or what went wrong
};

}  // namespace cac

// `team_size` is the number of threads that share a tile; 0 takes what suits the execution space.
extern "C" __attribute__((visibility("default"))) void cac_kokkos_executor(int team_size,
                                                                           cac::KokkosReply *reply);
