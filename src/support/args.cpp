#include "support/args.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"
#include "support/text.h"

namespace cac {
namespace {

std::string refused(const std::string &word) {
  const bool reference = starts_with(word, "v_") || starts_with(word, "c_");
  return "'" + word + (reference ? "'. For its present value, write $(" + word + ")" : "'");
}

}  // namespace

Args::Args(int count, char **words, std::string usage)
    : words_(words, words + count), usage_(std::move(usage)) {}

bool Args::accept(const std::string &keyword) {
  if (!more() || peek() != keyword) return false;
  accepted_.insert(words_[next_++]);
  return true;
}

std::string Args::word(const std::string &what) {
  if (!more()) fail(what + " is missing");
  return words_[next_++];
}

double Args::number(const std::string &what, const Bounds &bounds) {
  const std::string text = word(what);
  const auto value = parse_number(text);
  if (!value || !bounds.admit(*value)) {
    fail(message(what, " must be ", bounds.text, ", not ", refused(text)));
  }
  return *value;
}

Index Args::integer(const std::string &what, Index low, Index high) {
  const std::string text = word(what);
  const auto value = parse_number(text);
  if (!value || *value != std::floor(*value) || *value < static_cast<double>(low) ||
      *value > static_cast<double>(high)) {
    fail(
        message(what, " must be a whole number from ", low, " to ", high, ", not ", refused(text)));
  }
  return static_cast<Index>(*value);
}

int Args::choice(const std::string &what, const std::vector<std::string> &options) {
  const std::string text = word(what);
  const auto found = std::find(options.begin(), options.end(), text);
  if (found != options.end()) return static_cast<int>(found - options.begin());
  std::string list;
  for (const auto &option : options) list += (list.empty() ? "" : ", ") + option;
  fail(message(what, " must be one of ", list, ", not '", text, "'"));
}

void Args::require(const std::vector<std::string> &keywords) const {
  for (const std::string &keyword : keywords) {
    if (accepted_.count(keyword) == 0) fail("the keyword " + keyword + " is missing");
  }
}

void Args::finish() const {
  if (more()) fail(message("did not expect '", peek(), "'"));
}

void Args::fail(const std::string &problem) const {
  throw InputError(problem, ". Usage: ", usage_);
}

}  // namespace cac
