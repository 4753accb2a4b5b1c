// LAMMPS's pair-table files, as pair_write makes them.
#pragma once

#include <string>
#include <vector>

#include "support/text.h"

namespace cac {

// The section `keyword` of the file, as the parameters of the Table law.
std::vector<double> read_table(const TextFile &file, const std::string &keyword,
                               const std::string &units);

}  // namespace cac
