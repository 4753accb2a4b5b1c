// Files of modified Morse parameters: one element a line.
#pragma once

#include <string>
#include <vector>

#include "support/text.h"

namespace cac {

struct ChemicalElement {
  double mass;
  double spacing;
  std::vector<double> morse;  // the parameters of the Morse law, in the script's units
};

ChemicalElement find_element(const TextFile &file, const std::string &symbol,
                             const std::string &units);

}  // namespace cac
