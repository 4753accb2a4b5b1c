#include "chain/potential/table_file.h"

#include <algorithm>
#include <cmath>

#include "chain/potential/table_consistency.h"
#include "support/error.h"

namespace cac {
namespace {

using Line = TextFile::Line;
using LineIterator = std::vector<Line>::const_iterator;

enum Column { kIndex, kDistance, kEnergy, kForce, kColumns };

struct Header {
  std::size_t count = 0;
  int power = 0;  // distances are even in r^power from `low` to `high`; 0 takes them from the rows
  double low = 0;
  double high = 0;
  bool bitmap = false;  // the rows are in the order of a float's bits, not of distance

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
      if (count >= 2 && count <= 1e7 && count == std::floor(count)) {
        header.count = static_cast<std::size_t>(count);
      }
      at += 2;
    } else if (word == "R" || word == "RSQ") {
      header.power = word == "R" ? 1 : 2;
      header.low = file.number(line, at + 1);
      header.high = file.number(line, at + 2);
      at += 3;
    } else if (word == "BITMAP") {
      header.bitmap = true;
      at += 3;
    } else if (word == "FPRIME") {  // the spline takes its end slopes from the rows
      at += 3;
    } else {
      throw InputError(file.where(line), "'", word, "' is not N, R, RSQ, BITMAP or FPRIME. ",
                       "Write the table as pair_write does");
    }
  }
  if (header.count == 0) {
    throw InputError(file.where(line), "give the number of rows as 'N count', from 2 to 10^7");
  }
  return header;
}

bool is_row(const Line &line) { return line.words.size() > 1 && parse_number(line.words[0]); }

class SectionReader {
 public:
  SectionReader(const TextFile &file, const std::string &keyword)
      : file_(file), name_(message(file.name(), ", section '", keyword, "': ")) {
    // Like LAMMPS, take the first section of that name.
    const auto title =
        std::find_if(file.lines().begin(), file.lines().end(),
                     [&](const Line &line) { return line.words[0] == keyword && !is_row(line); });
    if (file.lines().end() - title < 2) {
      throw InputError(file.name(), " has no section '", keyword,
                       "'. Give the keyword that stands above the table's N line");
    }
    header_ = read_header(file, title[1]);
    find_rows(title + 1);
  }

  TableSection read(double energy_factor, std::optional<double> cutoff) {
    std::vector<TableRow> rows = read_rows(energy_factor);
    if (header_.power > 0) space_evenly(rows);
    if (header_.bitmap) {
      std::sort(rows.begin(), rows.end(), [](const auto &a, const auto &b) { return a.r < b.r; });
    }
    check_order(rows);
    const double last = rows.back().r;
    if (cutoff && !(rows.front().r < *cutoff && *cutoff <= last * (1 + 1e-12))) {
      throw InputError(name_, "the cutoff ", *cutoff, " is outside its distances, ", rows.front().r,
                       " to ", last, ". Leave it out");
    }
    if (const auto fault = find_inconsistency(rows)) warnings_.push_back(name_ + *fault);
    return {spline_table(rows, std::min(cutoff.value_or(last), last)), warnings_};
  }

 private:
  // LAMMPS skips the line below the header, whatever it holds. Here a row that is needed stays.
  void find_rows(LineIterator header) {
    const auto end = file_.lines().end();
    const auto rows_from = [&](LineIterator line) {
      return static_cast<std::size_t>(std::find_if_not(line, end, is_row) - line);
    };
    first_ = header + 1;
    const bool adjacent = first_ != end && first_->number == header->number + 1;
    if (adjacent && rows_from(first_ + 1) >= header_.count) ++first_;
    const std::size_t found = rows_from(first_);
    if (found < header_.count) {
      throw InputError(file_.where(first_[static_cast<long>(found) - 1]), "the table ends after ",
                       found, " of the ", header_.count, " rows that it announces. Correct N, or ",
                       "write each row as 'index distance energy force'");
    }
    if (found == header_.count) return;
    warnings_.push_back(message(name_, "it has ", found, " rows, but only the first ",
                                header_.count, " are used. Correct N if that is not meant"));
  }

  std::vector<TableRow> read_rows(double energy_factor) const {
    const auto end = first_ + static_cast<long>(header_.count);
    std::vector<TableRow> rows;
    Digits digits[kColumns];
    for (auto line = first_; line != end; ++line) {
      rows.push_back({file_.number(*line, kDistance), file_.number(*line, kEnergy),
                      -file_.number(*line, kForce)});
      for (const Column column : {kDistance, kEnergy, kForce}) {
        digits[column].add(line->words[column]);
      }
    }
    for (TableRow &row : rows) {
      row.rounding = {digits[kDistance].last_place(row.r),
                      digits[kEnergy].last_place(row.energy) * energy_factor,
                      digits[kForce].last_place(row.tension) * energy_factor};
      row.energy *= energy_factor;
      row.tension *= energy_factor;
    }
    return rows;
  }

  // As in LAMMPS, R and RSQ overrule the listed distances.
  void space_evenly(std::vector<TableRow> &rows) {
    bool warned = false;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const double r = header_.distance(i), listed = rows[i].r;
      if (!warned && std::abs(r - listed) > std::max(1e-3 * r, rows[i].rounding.r)) {
        warnings_.push_back(message(file_.where(first_[static_cast<long>(i)]), "the distance is ",
                                    listed, " but the section's R or RSQ makes it ", r,
                                    ", which is used. Correct one of them"));
        warned = true;
      }
      rows[i].r = r;
      rows[i].rounding.r = 0;
    }
  }

  void check_order(const std::vector<TableRow> &rows) const {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].r > (i == 0 ? 0 : rows[i - 1].r)) continue;
      throw InputError(file_.where(first_[static_cast<long>(i)]), "the distance is ", rows[i].r,
                       ", but distances must be above 0 and rise. Correct the row");
    }
  }

  const TextFile &file_;
  std::string name_;
  Header header_;
  LineIterator first_;
  std::vector<std::string> warnings_;
};

}  // namespace

TableSection read_table(const TextFile &file, const std::string &keyword, const std::string &units,
                        std::optional<double> cutoff) {
  const double energy_factor = energy_conversion(file, units);
  return SectionReader(file, keyword).read(energy_factor, cutoff);
}

}  // namespace cac
