// Whether a table's forces are the slopes of its energies.
#pragma once

#include <optional>
#include <string>

#include "chain/potential/table_spline.h"

namespace cac {

// Says in which rows they are not. Each row is judged by its neighbours alone, so a steep core
// neither fails nor hides a fault elsewhere.
std::optional<std::string> find_inconsistency(const std::vector<TableRow> &rows);

}  // namespace cac
