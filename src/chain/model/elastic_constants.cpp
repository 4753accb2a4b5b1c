#include "chain/model/elastic_constants.h"

#include <cmath>

#include "support/error.h"

namespace cac {

ElasticConstants elastic_constants_of(const BondLaw &law, const Material &material,
                                      const Units &units) {
  const double r0 = law.rest_length();
  if (std::abs(material.spacing - r0) > 1e-4 * r0 || !(law.stiffness(r0) > 0)) {
    throw InputError("the theory needs a stiff lattice at the bond's rest length ", r0,
                     "; this one has spacing ", material.spacing, " and stiffness ",
                     law.stiffness(r0), ". Use compute cac/hugoniot");
  }
  const double volume = r0 * Material{r0, 0}.cross_section();
  const auto scaled = [&](int k) { return whole_power(r0, k) * law.derivative(k, r0) / volume; };
  ElasticConstants constants;
  constants.c11 = scaled(2);
  constants.c111 = scaled(3) - 3 * constants.c11;
  constants.c1111 = scaled(4) - 6 * scaled(3) + 15 * constants.c11;
  constants.grueneisen = -scaled(3) / (2 * constants.c11);
  constants.density = law.density() > 0 ? law.density()
                                        : units.mv2d * material.mass /
                                              (material.spacing * material.cross_section());
  return constants;
}

}  // namespace cac
