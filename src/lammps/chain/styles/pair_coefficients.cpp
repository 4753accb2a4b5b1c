#include "lammps/chain/styles/pair_coefficients.h"

#include <algorithm>

#include "atom.h"
#include "chain/potential/potential_file.h"
#include "chain/potential/table_file.h"
#include "lammps/common/files.h"
#include "lammps/common/guard.h"
#include "support/args.h"
#include "update.h"
#include "utils.h"

namespace cac {
namespace {

using LAMMPS_NS::LAMMPS;

std::string without(std::string text, const std::string &marks) {
  const auto is_mark = [&](char c) { return marks.find(c) != std::string::npos; };
  text.erase(std::remove_if(text.begin(), text.end(), is_mark), text.end());
  return text;
}

// Types from 0, for a word such as 2, 1*3 or *.
Range read_types(Args &args, LAMMPS *lmp) {
  const int types = lmp->atom->ntypes;
  if (args.peek().find('*') == std::string::npos) {
    const Index type = args.integer("a type", 1, types);
    return {type - 1, type};
  }
  int low = 0, high = 0;
  LAMMPS_NS::utils::bounds(FLERR, args.word("a type"), 1, types, low, high, lmp->error);
  return {low - 1, high};
}

std::vector<double> read_numbers(Args &args, const LawKind &kind) {
  std::vector<double> numbers;
  for (const std::string &name : kind.parameters) {
    if (name.front() == '[' && !args.more()) break;
    const bool positive = name.find('+') != std::string::npos;
    numbers.push_back(args.number(without(name, "[]+"), positive ? kPositive : kAnyNumber));
  }
  return numbers;
}

// Stock pair_style morse takes D0 alpha r0 and perhaps a cutoff, which would lie beyond r0.
std::vector<double> read_morse(Args &args, LAMMPS *lmp) {
  const double depth = args.number("D0", kPositive), alpha = args.number("alpha", kPositive),
               r0 = args.number("r0", kPositive);
  if (!args.more()) return {depth, alpha, r0, 1};
  const bool named = args.accept("B");
  const double b = args.number("B", kPositive);
  if (args.more()) return {depth, alpha, r0, b, args.number("density", kPositive)};
  if (!named && b > r0) {
    warn(lmp,
         message("pair_coeff for cac/morse: the fourth number, ", b, ", is taken as B and not ",
                 "as a cutoff, since bonds have none. For stock pair_style morse's law, leave ",
                 "it out; if it is B, write 'B ", b, "'"));
  }
  return {depth, alpha, r0, b};
}

std::vector<double> read_tabulated(Args &args, LAMMPS *lmp) {
  const std::string file = args.word("the table file"), keyword = args.word("the keyword");
  std::optional<double> cutoff;
  if (args.more()) cutoff = args.number("the cutoff", kPositive);
  TableSection section =
      read_table(read_potential(lmp, file), keyword, lmp->update->unit_style, cutoff);
  for (const std::string &text : section.warnings) warn(lmp, "pair_coeff for cac/table: " + text);
  return std::move(section.parameters);
}

// One set of parameters, or one for each element that the command names.
std::vector<std::vector<double>> read_parameters(Args &args, const LawKind &kind, LAMMPS *lmp) {
  const char *units = lmp->update->unit_style;
  if (kind.name == Table::name) return {read_tabulated(args, lmp)};
  if (kind.name != Morse::name) return {read_numbers(args, kind)};
  if (!args.more() || parse_number(args.peek())) return {read_morse(args, lmp)};
  const TextFile file = read_potential(lmp, args.word("the potential file"));
  std::vector<std::vector<double>> sets;
  do {
    sets.push_back(find_element(file, args.word("the element"), units).morse);
  } while (args.more());
  return sets;
}

}  // namespace

std::string PairCoefficients::usage() const {
  std::string text = "pair_coeff I J";
  for (const std::string &name : kind_.parameters) text += " " + without(name, "+");
  return kind_.name == Morse::name ? text + ", or pair_coeff * * FILE ELEMENT..." : text;
}

void PairCoefficients::read(int narg, char **arg) {
  if (lmp_->atom->ntypes == 0) {
    throw InputError("there are no atom types. If a data file should have given them, save it as ",
                     "plain text with ordinary line ends: LAMMPS reads others as empty");
  }
  Args args(narg, arg, usage());
  Range rows = read_types(args, lmp_), columns = read_types(args, lmp_);
  if (rows.size() == 1 && columns.size() == 1 && rows.begin > columns.begin) {
    std::swap(rows, columns);
  }
  const bool by_element = kind_.name == Morse::name && !parse_number(args.peek());
  const auto sets = read_parameters(args, kind_, lmp_);
  args.finish();
  const int types = lmp_->atom->ntypes;
  const bool whole = by_element && rows.size() == types && columns.size() == types;
  if (static_cast<int>(sets.size()) != (whole ? types : 1)) {
    args.fail(
        message("name ", whole ? types : 1, " elements, one for each type, not ", sets.size()));
  }
  if (rows.empty() || rows.begin >= columns.end) args.fail("the types select no pair with I <= J");
  field_.reset();
  if (whole) laws_.clear();
  for (auto i = static_cast<int>(rows.begin); i < rows.end; ++i) {
    const BondLaw law(kind_, sets[whole ? i : 0]);
    for (int j = std::max(i, static_cast<int>(columns.begin)); j < (whole ? i + 1 : columns.end);
         ++j) {
      laws_.insert_or_assign({i, j}, law);
    }
  }
}

std::shared_ptr<const ForceField> PairCoefficients::field() {
  const int types = lmp_->atom->ntypes;
  if (field_ || laws_.empty()) return field_;
  for (int type = 0; type < types; ++type) {
    if (laws_.count({type, type}) == 0) return nullptr;
  }
  return field_ = std::make_shared<ForceField>(types, laws_);
}

void PairCoefficients::save_or_restore(Record &record) {
  std::size_t count = laws_.size();
  record(count);
  auto stored = laws_.begin();
  for (std::size_t k = 0; k < count; ++k) {
    std::pair<int, int> types;
    std::vector<double> parameters;
    if (!record.reading()) {
      types = stored->first;
      parameters = (stored++)->second.parameters();
    }
    record(types.first, types.second, parameters);
    record.require(std::min(types.first, types.second) >= 0 && kind_.is_complete(parameters));
    if (record.reading()) laws_.insert_or_assign(types, BondLaw(kind_, parameters));
  }
}

}  // namespace cac
