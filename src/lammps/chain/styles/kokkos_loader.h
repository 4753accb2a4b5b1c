// Opens the Kokkos library that lies beside the plugin.
#pragma once

#include "chain/engine/kokkos_module.h"

namespace cac {

// Throws if there is none, or if Kokkos cannot give such teams.
KokkosReply load_kokkos(int team_size);

}  // namespace cac
