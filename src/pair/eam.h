// The two passes of the embedded-atom method, E = Σ F(ρᵢ) + Σ φ(rᵢⱼ) with ρᵢ = Σ ρ(rᵢⱼ).
// Between them the host completes the densities, and works out F and F' in double precision.
#pragma once

#include "pair/eam_tables.h"

namespace cac::pair {

// Sets the density of each atom and ghost. Returns false if atoms overlap.
[[nodiscard]] bool sum_densities(Pass pass, const EamTables &tables, const Results &wanted,
                                 double *density);

// Follows the densities. Takes F' of each atom and ghost, and sets the workspace's sums. Their
// energy is that of φ alone.
void sum_embedded_forces(Pass pass, const EamTables &tables, const double *embedding_slope,
                         const Results &wanted);

}  // namespace cac::pair
