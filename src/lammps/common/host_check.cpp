#include "lammps/common/host_check.h"

#include <mpi.h>

#include <cstdio>
#include <cstring>
#include <string>

#include "exceptions.h"
#include "library.h"
#include "lmptype.h"
#include "support/error.h"

namespace cac {
namespace {

#if defined(MPI_STUBS)
constexpr bool kHasMpi = false;
#else
constexpr bool kHasMpi = true;
#endif

// Open MPI and the MPICH family disagree on what a communicator is.
bool same_mpi_family() {
#if defined(MPI_STUBS)
  return true;
#else
  std::string version(1 << 14, '\0');
  int length = 0;
  MPI_Get_library_version(version.data(), &length);
  const bool host_is_open_mpi = version.find("Open MPI") != std::string::npos;
#if defined(OPEN_MPI)
  return host_is_open_mpi;
#else
  return !host_is_open_mpi;
#endif
#endif
}

std::string difference(void *lammps) {
  if (lammps_version(lammps) != CAC_LAMMPS_DATE) {
    return message("for LAMMPS release ", CAC_LAMMPS_DATE, ", and this is ",
                   lammps_version(lammps));
  }
  const int id_bytes = lammps_extract_setting(lammps, "tagint");
  if (id_bytes != sizeof(LAMMPS_NS::tagint) ||
      lammps_extract_setting(lammps, "bigint") != sizeof(LAMMPS_NS::bigint)) {
    return message("for other integer sizes: its IDs have ", sizeof(LAMMPS_NS::tagint),
                   " bytes and this LAMMPS's have ", id_bytes);
  }
  if ((lammps_config_has_mpi_support() != 0) != kHasMpi) {
    return kHasMpi ? "with MPI, and this LAMMPS without" : "without MPI, and this LAMMPS with it";
  }
  return same_mpi_family() ? "" : "with another MPI library than this LAMMPS";
}

}  // namespace

void check_host(void *lammps) {
  const std::string found = difference(lammps);
  if (found.empty()) return;
  const std::string text =
      message("ERROR: plugin load: cacplugin.so was built ", found,
              ". Rebuild it with './quickstart build --lmp PATH_TO_THIS_LMP'\n");
  if (lammps_extract_setting(lammps, "world_rank") <= 0) std::fputs(text.c_str(), stderr);
  throw LAMMPS_NS::LAMMPSException(text);
}

}  // namespace cac
