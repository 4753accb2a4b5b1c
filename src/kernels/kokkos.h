// The engine's jobs in a Kokkos execution space. Nothing of Kokkos shows here.
#pragma once

#include <string>

#include "kernels/executor.h"

namespace cac::kokkos {

// Starts Kokkos on first use. `local_rank` picks the device among those of the node.
std::unique_ptr<Executor> make_executor(int local_rank);

// The execution space and its concurrency. Needs a started Kokkos.
std::string description();

}  // namespace cac::kokkos
