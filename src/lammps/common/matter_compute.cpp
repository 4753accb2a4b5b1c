#include "lammps/common/matter_compute.h"

#include <algorithm>

#include "group.h"
#include "update.h"

namespace cac {

MatterCompute::MatterCompute(LAMMPS_NS::LAMMPS *lmp, int narg, char **arg)
    : Compute(lmp, narg, arg) {
  Matter::of(lmp);
  initialized_flag = 1;
}

void MatterCompute::require_group_all() const {
  if (igroup == 0) return;
  throw InputError("it looks at all the matter, not at the group '", group->names[igroup],
                   "'. Use the group all");
}

LAMMPS_NS::bigint MatterCompute::now() const { return update->ntimestep; }

// LAMMPS's library reuses a result that bears the present step, though commands may have changed
// the matter since. So ours bear none.
void MatterCompute::forget_invocations() {
  invoked_scalar = invoked_vector = invoked_array = invoked_peratom = invoked_local = -1;
}

void MatterCompute::offer_vector(int size) {
  vector_flag = 1;
  size_vector = size;
  extvector = 0;
  vector = table(1, size)[0];
}

double **MatterCompute::table(std::size_t rows, std::size_t columns) {
  rows = std::max<std::size_t>(rows, 1);
  values_.assign(rows * columns, 0);
  rows_.resize(rows);
  for (std::size_t row = 0; row < rows; ++row) rows_[row] = &values_[row * columns];
  return rows_.data();
}

}  // namespace cac
