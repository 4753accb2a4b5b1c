#include "specimen/material/isentrope_file.h"

#include <cmath>
#include <sstream>

namespace cac {
namespace {

constexpr int kFormat = 1;
constexpr std::size_t kHeaderLines = 4;

double script_density(const LawContext &context) {
  return context.density / context.units.mvv2e * context.units.mv2d;
}

const TextFile::Line &header(const TextFile &file, std::size_t place, const std::string &keyword) {
  if (place >= file.lines().size()) {
    throw InputError(file.name(), " ends before its line '", keyword,
                     "'. Give a file from 'law write'");
  }
  const TextFile::Line &line = file.lines()[place];
  if (line.words.size() == 2 && equal_ignoring_case(line.words[0], keyword)) return line;
  throw InputError(file.where(line), "expected '", keyword,
                   "' and one value. Give a file from 'law write'");
}

void check_header(const TextFile &file, const LawContext &context) {
  if (const double format = file.number(header(file, 0, "format"), 1); format != kFormat) {
    throw InputError(file.name(), " has format ", format, " and this plugin reads ", kFormat,
                     ". Use a newer lammps-cac");
  }
  if (const std::string &units = header(file, 1, "units").words[1];
      !equal_ignoring_case(units, context.unit_style)) {
    throw InputError(file.name(), " is in ", units, " units and the script in ", context.unit_style,
                     " units. Measure the law anew");
  }
  const double density = file.number(header(file, 2, "density"), 1);
  if (!(std::abs(density / script_density(context) - 1) < 0.005)) {
    throw InputError(file.name(), " is for the density ", density, " and the sample has ",
                     script_density(context), ". Measure the law anew");
  }
}

// Without a closing word, a file that is cut within its last number would pass for whole.
void check_length(const TextFile &file) {
  const double rows = file.number(header(file, 3, "rows"), 1);
  if (!equal_ignoring_case(file.lines().back().words[0], "end"))
    throw InputError(file.name(), " lacks its last line, 'end'. Write the file again");
  const std::size_t found = file.lines().size() - kHeaderLines - 1;
  if (rows != static_cast<double>(found) || rows < 3) {
    throw InputError(file.name(), " announces ", rows, " rows and has ", found,
                     "; a law needs 3 or more. Write the file again");
  }
}

Isentrope::Row read_row(const TextFile &file, const TextFile::Line &line, double pressure_unit) {
  if (line.words.size() != 5) {
    throw InputError(file.where(line), "found ", line.words.size(),
                     " words. Write five: 'strain stress modulus shear temperature'");
  }
  if (const double temperature = file.number(line, 4); temperature < 0) {
    throw InputError(file.where(line), "the temperature ", temperature,
                     " is below 0. Correct the row");
  }
  return {file.number(line, 0), file.number(line, 1) / pressure_unit,
          file.number(line, 2) / pressure_unit, file.number(line, 3) / pressure_unit,
          file.number(line, 4)};
}

// Between two rows the law is a cubic, which falls throughout if their moduli are near its secant.
bool follows(const Isentrope::Row &before, const Isentrope::Row &row, double spacing) {
  const double secant = (before.stress - row.stress) / spacing;
  return spacing > 0 && std::abs(row.strain - before.strain - spacing) < 1e-3 * spacing &&
         before.modulus > 0 && row.modulus > 0 &&
         std::abs((before.modulus + row.modulus) / 2 - secant) < 0.25 * secant;
}

}  // namespace

std::string write_isentrope(const Isentrope &law, const LawContext &context) {
  std::ostringstream text;
  text.precision(15);
  text << "# The isentrope of a sample along x, measured by create_specimen of lammps-cac.\n"
       << "format " << kFormat << "\nunits " << context.unit_style << "\ndensity "
       << script_density(context) << "\nrows " << law.rows().size()
       << "\n# strain stress modulus shear temperature\n";
  const double unit = context.units.nktv2p;
  for (const Isentrope::Row &row : law.rows()) {
    text << row.strain << ' ' << row.stress * unit << ' ' << row.modulus * unit << ' '
         << row.shear * unit << ' ' << row.temperature << '\n';
  }
  text << "end\n";
  return text.str();
}

Isentrope read_isentrope(const TextFile &file, const LawContext &context, double rest_stress) {
  check_header(file, context);
  check_length(file);
  std::vector<Isentrope::Row> rows;
  for (auto line = file.lines().begin() + kHeaderLines; line != file.lines().end() - 1; ++line) {
    rows.push_back(read_row(file, *line, context.units.nktv2p));
    if (rows.size() == 1 || follows(rows.end()[-2], rows.back(), rows[1].strain - rows[0].strain))
      continue;
    throw InputError(file.where(*line),
                     "strains must rise in even steps, and the stress must fall at the rate of the "
                     "modulus. Correct the row");
  }
  if (!(rows.front().strain < 0 && rows.front().strain > -1 && rows.back().strain > 0)) {
    throw InputError(file.name(), " covers the strains ", rows.front().strain, " to ",
                     rows.back().strain, ". Give some on both sides of 0, above -1");
  }
  Isentrope law(std::move(rows));
  const auto [stress, modulus] = law.response(0);
  if (std::abs(stress - rest_stress) > 0.02 * modulus) {
    throw InputError(file.name(), " has the stress ", stress * context.units.nktv2p,
                     " at rest and the sample ", rest_stress * context.units.nktv2p,
                     ". Measure the law anew");
  }
  law.pin(rest_stress);
  return law;
}

}  // namespace cac
