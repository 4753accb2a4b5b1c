// LAMMPS's pair-table files.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/text.h"

namespace cac {

struct TableSection {
  std::vector<double> parameters;  // of the Table law
  std::vector<std::string> warnings;
};

// Reads what stock pair_style table reads. With a cutoff, the table ends there.
TableSection read_table(const TextFile &file, const std::string &keyword, const std::string &units,
                        std::optional<double> cutoff);

}  // namespace cac
