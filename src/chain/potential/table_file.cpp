#include "chain/potential/table_file.h"

#include <algorithm>
#include <cmath>

#include "chain/potential/table_spline.h"
#include "support/error.h"

namespace cac {
namespace {

using Line = TextFile::Line;

struct Header {
  std::size_t count = 0;
  int power = 0;  // distances are even in r^power from `low` to `high`; 0 takes them from the rows
  double low = 0;
  double high = 0;

  double distance(std::size_t row) const {
    const double first = std::pow(low, power), last = std::pow(high, power);
    const double along = static_cast<double>(row) / static_cast<double>(count - 1);
    return std::pow(first + (last - first) * along, 1.0 / power);
  }
};

Header read_header(const TextFile &file, const Line &line) {
  Header header;
  for (std::size_t at = 0; at < line.words.size();) {
    const std::string &word = line.words[at];
    if (word == "N") {
      const double count = file.number(line, at + 1);
      if (count >= 4 && count <= 1e7 && count == std::floor(count)) {
        header.count = static_cast<std::size_t>(count);
      }
      at += 2;
    } else if (word == "R" || word == "RSQ") {
      header.power = word == "R" ? 1 : 2;
      header.low = file.number(line, at + 1);
      header.high = file.number(line, at + 2);
      at += 3;
    } else if (word == "FPRIME") {  // the spline takes its end slopes from the rows
      at += 3;
    } else {
      throw InputError(file.where(line), "'", word, "' is not N, R, RSQ or FPRIME. ",
                       "Write the table with pair_write in the style r or rsq");
    }
  }
  if (header.count == 0) {
    throw InputError(file.where(line), "give the number of rows as 'N count', from 4 to 10^7");
  }
  return header;
}

bool is_row(const Line &line) { return line.words.size() > 1 && parse_number(line.words[0]); }

TableRow read_row(const TextFile &file, const Line &line, const Header &header, std::size_t row) {
  if (line.words.size() != 4 || file.number(line, 0) != static_cast<double>(row + 1)) {
    throw InputError(file.where(line), "expected row ", row + 1, " of ", header.count,
                     " as 'index distance energy force'. Correct the row or N");
  }
  const double listed = file.number(line, 1);
  const double r = header.power > 0 ? header.distance(row) : listed;
  if (!(std::abs(r - listed) <= 1e-3 * r)) {
    throw InputError(file.where(line), "the distance is ", listed, " but the section's R or RSQ ",
                     "makes it ", r, ". Correct one of them");
  }
  return {r, file.number(line, 2), -file.number(line, 3)};
}

}  // namespace

std::vector<double> read_table(const TextFile &file, const std::string &keyword,
                               const std::string &units) {
  const double factor = energy_conversion(file, units);
  const auto &lines = file.lines();
  // Like LAMMPS, take the first section of that name.
  auto line = std::find_if(lines.begin(), lines.end(), [&](const Line &candidate) {
    return candidate.words[0] == keyword && !is_row(candidate);
  });
  if (lines.end() - line < 2) {
    throw InputError(file.name(), " has no section '", keyword,
                     "'. Give the keyword that stands above the table's N line");
  }
  const Header header = read_header(file, line[1]);
  line += 2;
  std::vector<TableRow> rows;
  for (; line != lines.end() && rows.size() < header.count; ++line) {
    const TableRow row = read_row(file, *line, header, rows.size());
    if (!(row.r > (rows.empty() ? 0 : rows.back().r))) {
      throw InputError(file.where(*line), "distances must be above 0 and rise. Correct the row");
    }
    rows.push_back({row.r, row.energy * factor, row.tension * factor});
  }
  if (rows.size() < header.count || (line != lines.end() && is_row(*line))) {
    throw InputError(file.name(), ": section '", keyword, "' does not have the ", header.count,
                     " rows that it announces. Correct N, or write the table again");
  }
  return spline_table(rows);
}

}  // namespace cac
