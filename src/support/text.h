// Numbers and words from text files, however an editor saved them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cac {

// A finite number that fills the whole word. Fortran's 1.0D-3 is one; nan, inf and 0x10 are not.
std::optional<double> parse_number(std::string word);

// How many digits a column of numbers was printed with, be it as 0.0120 or as 1.2e-2.
class Digits {
 public:
  // Takes a word that parse_number accepts.
  void add(const std::string &word);

  // A unit in the last place of this value. It is 0 for numbers so short that they were typed.
  double last_place(double value) const;

 private:
  int significant_ = 0;  // the most that a number has
  double finest_ = 400;  // the lowest power of ten that a number shows
};

bool equal_ignoring_case(const std::string &a, const std::string &b);
bool starts_with(std::string_view text, std::string_view prefix);

// A text file's lines, split into words, without comments and blank lines.
class TextFile {
 public:
  struct Line {
    int number;
    std::vector<std::string> words;
  };

  TextFile(std::string name, const std::string &bytes);

  const std::string &name() const { return name_; }
  const std::vector<Line> &lines() const { return lines_; }

  // The word after UNITS: in the first line that is not blank, or nothing.
  const std::string &units() const { return units_; }

  // "FILE, line N: ", to start an error with.
  std::string where(const Line &line) const;
  double number(const Line &line, std::size_t column) const;

 private:
  std::string name_;
  std::string units_;
  std::vector<Line> lines_;
};

// The factor that takes the file's energies to the script's units. Throws if there is none.
double energy_conversion(const TextFile &file, const std::string &script_units);

}  // namespace cac
