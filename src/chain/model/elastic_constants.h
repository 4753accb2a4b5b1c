// A chain's elastic constants, from the derivatives of its bond law.
#pragma once

#include "chain/mesh/mesh.h"
#include "chain/potential/bond_law.h"
#include "shock/clayton.h"

namespace cac {

// Throws unless the lattice is stiff and lies at the bond's rest length.
ElasticConstants elastic_constants_of(const BondLaw &law, const Material &material,
                                      const Units &units);

}  // namespace cac
