#include "host/chain_fix.h"

#include "comm.h"
#include "group.h"

namespace cac {

ChainFix::ChainFix(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg)
    : Fix(lmp, narg, arg), chain_(Chain::of(lmp)) {
  scalar_flag = 1;
  extscalar = 1;
  global_freq = 1;
  ecouple_flag = 1;
  restart_global = 1;
}

double ChainFix::compute_scalar() { return 0 - chain_.network().total(added_); }

void ChainFix::require_group_all() const {
  if (igroup == 0) return;
  throw InputError("it acts on the whole chain, not on the group '", group->names[igroup],
                   "'. Use the group all");
}

void ChainFix::write_restart(FILE *file) {
  guard([&] {
    Record record;
    double added = chain_.network().total(added_);
    record(added);
    save_or_restore(record);
    if (comm->me != 0) return;
    const auto bytes = static_cast<int>(record.numbers().size() * sizeof(double));
    fwrite(&bytes, sizeof(bytes), 1, file);
    fwrite(record.numbers().data(), 1, bytes, file);
  });
}

void ChainFix::restart(char *stored) {
  guard([&] {
    Record record(reinterpret_cast<const double *>(stored));
    record(added_);
    if (comm->me != 0) added_ = 0;
    save_or_restore(record);
  });
}

}  // namespace cac
