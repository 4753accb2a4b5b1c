#include "lammps/common/guard.h"

#include "comm.h"
#include "error.h"
#include "utils.h"

namespace cac {

void fail(LAMMPS_NS::LAMMPS *lmp, bool on_all_ranks, std::string_view kind, std::string_view name,
          std::string_view what) {
  const std::string text = message(kind, name.empty() ? "" : " ", name, ": ", what);
  if (on_all_ranks) lmp->error->all(FLERR, text);
  lmp->error->one(FLERR, text);
}

void warn(LAMMPS_NS::LAMMPS *lmp, const std::string &text) {
  if (lmp->comm->me == 0) lmp->error->warning(FLERR, text);
}

void note(LAMMPS_NS::LAMMPS *lmp, const std::string &text) {
  if (lmp->comm->me == 0) LAMMPS_NS::utils::logmesg(lmp, text + "\n");
}

}  // namespace cac
