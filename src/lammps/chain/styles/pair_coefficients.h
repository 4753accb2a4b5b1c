// The bond laws that pair_coeff has set, and their way into restart and data files.
#pragma once

#include <memory>

#include "chain/potential/force_field.h"
#include "lammps.h"
#include "support/record.h"

namespace cac {

class PairCoefficients {
 public:
  PairCoefficients(LAMMPS_NS::LAMMPS *lmp, LawKind kind) : lmp_(lmp), kind_(std::move(kind)) {}

  // Collective. Takes the arguments of one pair_coeff command.
  void read(int narg, char **arg);

  const LawsByTypes &laws() const { return laws_; }

  // Null until every type has a law.
  std::shared_ptr<const ForceField> field();

  void save_or_restore(Record &record);

 private:
  std::string usage() const;

  LAMMPS_NS::LAMMPS *lmp_;
  LawKind kind_;
  LawsByTypes laws_;
  std::shared_ptr<const ForceField> field_;
};

}  // namespace cac
