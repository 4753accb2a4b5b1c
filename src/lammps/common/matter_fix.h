// What our fixes that do work on the matter have in common.
#pragma once

#include "fix.h"
#include "lammps/common/fix_options.h"
#include "lammps/common/guard.h"
#include "modify.h"
#include "support/record.h"

namespace cac {

// The first fix that is a `Kind`, or null.
template <class Kind>
Kind *find_fix(const LAMMPS_NS::LAMMPS *lmp) {
  for (int k = 0; k < lmp->modify->nfix; ++k) {
    if (auto *found = dynamic_cast<Kind *>(lmp->modify->fix[k])) return found;
  }
  return nullptr;
}

// Its scalar is the energy that it has taken out of the matter, which LAMMPS adds to `ecouple`.
class MatterFix : public LAMMPS_NS::Fix {
 public:
  explicit MatterFix(const FixCommand &command);

  double compute_scalar() override;
  void write_restart(FILE *file) override;
  void restart(char *stored) override;

  // Takes this rank's share.
  void book_added_energy(double energy) { added_ += energy; }

 protected:
  template <class Body>
  void guard(Body body) {
    guarded(lmp, "fix", style, body);
  }

  void require_group_all() const;

  // Throws if another fix is a `Kind` too.
  template <class Kind>
  void require_only(const char *what) const {
    for (int k = 0; k < modify->nfix; ++k) {
      const Fix *other = modify->fix[k];
      if (other == this || dynamic_cast<const Kind *>(other) == nullptr) continue;
      throw InputError("there can be only one ", what, ", but there are fixes ", id, " and ",
                       other->id, ". Remove one with unfix");
    }
  }

  virtual void save_or_restore(Record & /*record*/) {}

 private:
  double total_added() const;

  double added_ = 0;
};

}  // namespace cac
