#include "support/text.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <iterator>
#include <sstream>

#include "support/error.h"

namespace cac {
namespace {

void replace_all(std::string &text, const std::string &from, const std::string &to) {
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = 0; (at = text.find(from, start)) != std::string::npos;) {
    result.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  text = result.append(text, start);
}

std::string plain_text(const std::string &name, std::string bytes) {
  if (bytes.find('\0') != std::string::npos) {
    throw InputError(name, " holds zero bytes, so it is UTF-16, compressed or binary. ",
                     "Save it as plain ASCII or UTF-8 text");
  }
  replace_all(bytes, "\xEF\xBB\xBF", "");  // byte-order marks, also where files were joined
  replace_all(bytes, "\xC2\xA0", " ");     // no-break spaces
  replace_all(bytes, "\r\n", "\n");
  replace_all(bytes, "\r", "\n");
  return bytes;
}

std::vector<std::string> words_of(const std::string &line) {
  std::istringstream stream(line);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string units_tag(std::string line) {
  std::transform(line.begin(), line.end(), line.begin(),
                 [](unsigned char c) { return std::tolower(c); });
  const std::string tag = "units:";
  const auto at = line.find(tag);
  if (at == std::string::npos) return "";
  const auto words = words_of(line.substr(at + tag.size()));
  return words.empty() ? "" : words.front();
}

}  // namespace

std::optional<double> parse_number(std::string word) {
  std::replace_if(word.begin(), word.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e');
  const bool plus = word.size() > 1 && word[0] == '+' && word[1] != '-';
  const char *end = word.data() + word.size();
  double value = 0;
  const auto result = std::from_chars(word.data() + (plus ? 1 : 0), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

void Digits::add(const std::string &word) {
  const std::size_t mark = word.find_first_of("eEdD");
  const std::string mantissa = word.substr(0, mark);
  const std::size_t first = mantissa.find_first_of("123456789"), point = mantissa.find('.');
  if (first == std::string::npos) return;
  const bool pointed = point != std::string::npos;
  const std::size_t count = mantissa.size() - first - (pointed && point > first ? 1 : 0);
  significant_ = std::max(significant_, static_cast<int>(count));
  const double exponent =
      mark == std::string::npos ? 0 : parse_number(word.substr(mark + 1)).value_or(0);
  finest_ =
      std::min(finest_, exponent - static_cast<double>(pointed ? mantissa.size() - point - 1 : 0));
}

double Digits::last_place(double value) const {
  if (significant_ < 3) return 0;
  return std::pow(10,
                  std::max(finest_, std::floor(std::log10(std::abs(value))) + 1 - significant_));
}

bool equal_ignoring_case(const std::string &a, const std::string &b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](unsigned char x, unsigned char y) {
    return std::tolower(x) == std::tolower(y);
  });
}

bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

TextFile::TextFile(std::string name, const std::string &bytes) : name_(std::move(name)) {
  std::istringstream stream(plain_text(name_, bytes));
  bool first = true;
  int number = 0;
  for (std::string line; std::getline(stream, line);) {
    ++number;
    if (first && !words_of(line).empty()) {
      units_ = units_tag(line);
      first = false;
    }
    auto words = words_of(line.substr(0, line.find('#')));
    if (!words.empty()) lines_.push_back({number, std::move(words)});
  }
}

std::string TextFile::where(const Line &line) const {
  return message(name_, ", line ", line.number, ": ");
}

double TextFile::number(const Line &line, std::size_t column) const {
  if (column >= line.words.size()) {
    throw InputError(where(line), "a number is missing after '", line.words.back(), "'. Add it");
  }
  if (const auto value = parse_number(line.words[column])) return *value;
  throw InputError(where(line), "'", line.words[column], "' is not a finite number. ",
                   "Write numbers as 1.5 or 1.5e-3, with spaces between them");
}

double energy_conversion(const TextFile &file, const std::string &script_units) {
  constexpr double kKcalPerMolInEv = 23.060549;  // the factor that LAMMPS's own readers use
  if (file.units().empty() || file.units() == script_units) return 1;
  if (file.units() == "metal" && script_units == "real") return kKcalPerMolInEv;
  if (file.units() == "real" && script_units == "metal") return 1 / kKcalPerMolInEv;
  throw InputError(file.name(), " is in ", file.units(), " units and the script in ", script_units,
                   " units. Change the units command, or give the values in the script");
}

}  // namespace cac
