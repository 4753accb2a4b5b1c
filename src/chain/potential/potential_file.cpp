#include "chain/potential/potential_file.h"

#include <optional>

#include "support/error.h"

namespace cac {
namespace {

ChemicalElement read_element(const TextFile &file, const TextFile::Line &line,
                             double energy_factor) {
  constexpr std::size_t kColumns = 7;
  if (line.words.size() != kColumns) {
    throw InputError(file.where(line), "found ", line.words.size(), " words. Write seven, ",
                     "'element mass density r0 alpha D0 B', and start comments with #");
  }
  const auto positive = [&](std::size_t column) {
    const double value = file.number(line, column);
    if (value > 0) return value;
    throw InputError(file.where(line), "'", line.words[column], "' must be above 0. Correct it");
  };
  const double mass = positive(1), density = positive(2), r0 = positive(3);
  return {mass, r0, {positive(5) * energy_factor, positive(4), r0, positive(6), density}};
}

}  // namespace

ChemicalElement find_element(const TextFile &file, const std::string &symbol,
                             const std::string &units) {
  const double energy_factor = energy_conversion(file, units);
  std::optional<ChemicalElement> found;
  std::string offered;
  for (const auto &line : file.lines()) {
    const ChemicalElement element = read_element(file, line, energy_factor);
    offered += " " + line.words[0];
    if (!equal_ignoring_case(line.words[0], symbol)) continue;
    if (found) throw InputError(file.where(line), symbol, " is listed twice. Keep one entry");
    found = element;
  }
  if (found) return *found;
  if (offered.empty()) throw InputError(file.name(), " lists no elements. Name another file");
  throw InputError("element '", symbol, "' is not in ", file.name(), ". Choose one of:", offered);
}

}  // namespace cac
