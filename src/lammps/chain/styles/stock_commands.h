// What a chain must do when stock commands change its particles.
#pragma once

#include <string_view>

#include "lammps/chain/chain.h"

namespace cac {

// Whether this is the script's present command.
bool is_running(const LAMMPS_NS::LAMMPS &lmp, std::string_view command);

// Collective. Reads the chain after a dump's frame has replaced its positions. Throws if the frame
// was written on another mesh.
void accept_frame(Chain &chain);

// Wraps the stock commands that move particles between runs. LAMMPS's
// variables would go on using what a compute gave before such a command.
void wrap_stock_commands(LAMMPS_NS::LAMMPS *lmp);

}  // namespace cac
