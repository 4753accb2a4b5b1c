#include "lammps/common/guard.h"

#include <chrono>
#include <thread>

#include "comm.h"
#include "error.h"
#include "utils.h"

namespace cac {
namespace {

// LAMMPS's error for all ranks waits for ever if one is missing, as when a variable or a file
// differs among them.
bool all_ranks_arrive([[maybe_unused]] MPI_Comm world) {
  int arrived = 1;
#if !defined(MPI_STUBS)
  using namespace std::chrono_literals;
  const auto deadline = std::chrono::steady_clock::now() + 3s;
  MPI_Request barrier = MPI_REQUEST_NULL;
  MPI_Ibarrier(world, &barrier);
  do {
    std::this_thread::sleep_for(1ms);
    MPI_Test(&barrier, &arrived, MPI_STATUS_IGNORE);
  } while (arrived == 0 && std::chrono::steady_clock::now() < deadline);
#endif
  return arrived != 0;
}

}  // namespace

void fail(LAMMPS_NS::LAMMPS *lmp, bool on_all_ranks, std::string_view kind, std::string_view name,
          std::string_view what) {
  const std::string text = message(kind, name.empty() ? "" : " ", name, ": ", what);
  if (on_all_ranks && all_ranks_arrive(lmp->world)) lmp->error->all(FLERR, text);
  lmp->error->one(FLERR, text);
}

void warn(LAMMPS_NS::LAMMPS *lmp, const std::string &text) {
  if (lmp->comm->me == 0) lmp->error->warning(FLERR, text);
}

void note(LAMMPS_NS::LAMMPS *lmp, const std::string &text) {
  if (lmp->comm->me == 0) LAMMPS_NS::utils::logmesg(lmp, text + "\n");
}

}  // namespace cac
