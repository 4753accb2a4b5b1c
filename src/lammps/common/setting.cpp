#include "lammps/common/setting.h"

#include "input.h"
#include "modify.h"
#include "support/error.h"
#include "support/text.h"
#include "update.h"
#include "variable.h"

namespace cac {

Setting::Setting(Args &args, std::string what, const Bounds &bounds)
    : what_(std::move(what)), bounds_(bounds) {
  if (args.peek().size() > 2 && starts_with(args.peek(), "v_")) {
    variable_ = args.word(what_).substr(2);
  } else {
    value_ = args.number(what_, bounds);
  }
}

void Setting::refresh(LAMMPS_NS::LAMMPS *lmp) {
  if (!varies()) return;
  LAMMPS_NS::Variable &variables = *lmp->input->variable;
  const int index = variables.find(variable_.c_str());
  if (index < 0 || variables.equalstyle(index) == 0) {
    throw InputError(what_, " is v_", variable_, ", which is no equal-style variable. ",
                     "Define it with 'variable ", variable_, " equal ...'");
  }
  lmp->modify->clearstep_compute();
  value_ = variables.compute_equal(index);
  lmp->modify->addstep_compute(lmp->update->ntimestep + 1);
  if (!bounds_.admit(value_)) {
    throw InputError(what_, " must be ", bounds_.text, ", but v_", variable_, " is ", value_,
                     " at step ", lmp->update->ntimestep, ". Correct the variable");
  }
}

}  // namespace cac
