// What the thermostat, the ends and the windows have in common.
#pragma once

#include "core/record.h"
#include "fix.h"
#include "host/args.h"
#include "host/chain.h"
#include "host/guard.h"

namespace cac {

// Its scalar is the energy that it has taken out of the chain, which LAMMPS adds to `ecouple`.
class ChainFix : public LAMMPS_NS::Fix, public ModelPart {
 public:
  ChainFix(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg);

  double compute_scalar() override;
  void write_restart(FILE *file) override;
  void restart(char *stored) override;

 protected:
  template <class Body>
  void guard(Body body) {
    guarded(lmp, "fix", style, body);
  }

  // Collective.
  Chain &chain() { return chain_.current(); }

  void require_group_all() const;

  // Throws if another fix is a `Kind` too.
  template <class Kind>
  void require_only(const char *what) const {
    for (const ModelPart *part : chain_.parts()) {
      const auto *other = dynamic_cast<const Kind *>(part);
      if (other == nullptr || part == this) continue;
      throw InputError("the chain can have one ", what, ", but has fixes ", id, " and ", other->id,
                       ". Remove one with unfix");
    }
  }

  // Takes this rank's share.
  void book_added_energy(double energy) { added_ += energy; }

  virtual void save_or_restore(Record & /*record*/) {}

 private:
  Chain &chain_;
  double added_ = 0;
};

}  // namespace cac
