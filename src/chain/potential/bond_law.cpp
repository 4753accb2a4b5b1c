#include "chain/potential/bond_law.h"

#include <iterator>
#include <optional>
#include <sstream>

#include "support/error.h"

namespace cac {
namespace {

template <class Law>
bool holds_all(const std::vector<double> &values) {
  return values.size() * sizeof(double) >= sizeof(Law);
}

template <>
bool holds_all<Table>(const std::vector<double> &values) {
  const auto size = static_cast<double>(values.size());
  if (values.empty() || !(values[0] >= 2 && Table::kHeader + Table::kKnot * values[0] <= size))
    return false;
  const auto table = law_with<Table>(values.data());
  const long knots_end = Table::kHeader + Table::kKnot * table.count;
  const long tilts = values[knots_end - 1] > 0 ? table.count - 1 : 0;
  return knots_end + tilts <= static_cast<long>(values.size());
}

}  // namespace

LawKind LawKind::named(const std::string &name) {
  std::optional<LawKind> found;
  int index = 0;
  Laws::for_each([&](auto law) {
    using Law = decltype(law);
    if (name == Law::name) {
      std::istringstream names(Law::parameters);
      found = LawKind{index,
                      name,
                      {std::istream_iterator<std::string>(names), {}},
                      Law::smooth,
                      [](const double *values) { return law_with<Law>(values).rest_length(); },
                      holds_all<Law>};
    }
    ++index;
  });
  if (!found) throw InputError("there is no bond law '", name, "'");
  return *found;
}

BondLaw::BondLaw(LawKind kind, std::vector<double> parameters)
    : kind_(std::move(kind)), parameters_(std::move(parameters)) {
  const double r0 = rest_length();
  if (std::isfinite(energy(r0)) && std::isfinite(stiffness(r0))) return;
  throw InputError("these coefficients give no finite energy and stiffness at the rest length ", r0,
                   ". Correct them", kind_.name == Morse::name ? "; B may not be 0.5" : "");
}

std::string BondLaw::advice_on_crossing() const {
  if (kind_.name == Table::name) return ". Or widen the table";
  if (kind_.name != Fput::name && kind_.name != Toda::name) return "";
  return message(". Under cac/", kind_.name,
                 " heat alone can make particles cross, but only r - r0 ",
                 "matters: raise both r0 and the chain's spacing by ", 20 * rest_length(),
                 ", which leaves the motion as it is");
}

double BondLaw::density() const {
  const bool listed = kind_.name == Morse::name && parameters_.size() > Morse::kDensity;
  return listed ? parameters_[Morse::kDensity] : 0;
}

}  // namespace cac
