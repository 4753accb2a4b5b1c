// What a chain must do when read_dump or rerun replaces its positions.
#pragma once

#include <string_view>

#include "lammps/chain/chain.h"

namespace cac {

// Whether this is the script's present command.
bool is_running(const LAMMPS_NS::LAMMPS &lmp, std::string_view command);

// Collective. Reads the chain after a dump's frame has replaced its positions. Throws if the frame
// was written on another mesh.
void accept_frame(Chain &chain);

}  // namespace cac
