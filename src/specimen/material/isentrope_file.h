// An isentrope as a text file. doc/commands/create_specimen.md describes the format.
#pragma once

#include <string>

#include "specimen/material/isentrope.h"
#include "support/text.h"
#include "support/units.h"

namespace cac {

// What the file must agree on with the script that reads it.
struct LawContext {
  std::string unit_style;
  Units units;
  double density = 0;
};

std::string write_isentrope(const Isentrope &law, const LawContext &context);

// Throws unless the file is whole, and is of this sample. Pins the law to the sample's stress at
// rest.
Isentrope read_isentrope(const TextFile &file, const LawContext &context, double rest_stress);

}  // namespace cac
