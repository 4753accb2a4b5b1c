// Reads a command's arguments from left to right. Every error ends with the command's usage.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "support/range.h"

namespace cac {

// The limits keep products of a few inputs far from overflow.
struct Bounds {
  double low;
  double high;
  const char *text;

  bool admit(double value) const { return low <= value && value <= high; }
};

constexpr Bounds kAnyNumber{-1e40, 1e40, "a number within 1e40 of zero"};
constexpr Bounds kPositive{1e-40, 1e40, "a number above 0 (from 1e-40 to 1e40)"};
constexpr Bounds kNotNegative{0, 1e40, "a number from 0 to 1e40"};

class Args {
 public:
  Args(int count, char **words, std::string usage);

  bool more() const { return next_ < words_.size(); }
  std::size_t left() const { return words_.size() - next_; }
  std::string peek() const { return more() ? words_[next_] : ""; }

  // Takes the next word if it is this one.
  bool accept(const std::string &keyword);

  // `what` names the argument in errors.
  std::string word(const std::string &what);
  double number(const std::string &what, const Bounds &bounds = kAnyNumber);
  Index integer(const std::string &what, Index low, Index high);
  std::uint32_t seed() { return integer("the seed", 1, UINT32_MAX); }
  int choice(const std::string &what, const std::vector<std::string> &options);

  // The same, where each word stands for a value.
  template <class Value>
  Value choice(const std::string &what,
               const std::vector<std::pair<std::string, Value>> &meanings) {
    std::vector<std::string> options;
    options.reserve(meanings.size());
    for (const auto &meaning : meanings) options.push_back(meaning.first);
    return meanings[choice(what, options)].second;
  }

  // Throws unless each of these has been accepted.
  void require(const std::vector<std::string> &keywords) const;

  // Throws if a word is left.
  void finish() const;
  [[noreturn]] void fail(const std::string &problem) const;

 private:
  std::vector<std::string> words_;
  std::size_t next_ = 0;
  std::set<std::string> accepted_;
  std::string usage_;
};

}  // namespace cac
