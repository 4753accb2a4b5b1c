#include "host/stagger.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "atom.h"
#include "comm.h"
#include "library.h"

namespace cac {
namespace {

constexpr std::uintptr_t kPage = 4096;

// The C library maps a large block afresh, and starts it at the first aligned place in its page.
void move_away(double **rows, std::size_t count, const double *other, std::size_t alignment) {
  const auto place = [](const double *p) { return reinterpret_cast<std::uintptr_t>(p) % kPage; };
  void *block = nullptr;
  if (place(rows[0]) != place(other)) return;
  if (posix_memalign(&block, alignment, 3 * count * sizeof(double)) != 0) return;
  auto *values = static_cast<double *>(block);
  std::copy_n(rows[0], 3 * count, values);
  std::free(rows[0]);
  for (std::size_t i = 0; i < count; ++i) rows[i] = values + 3 * i;
}

}  // namespace

void stagger_arrays(LAMMPS_NS::LAMMPS *lmp) {
  // With that package, LAMMPS's memory may not be the C library's.
  if (lammps_config_has_package("INTEL") != 0) return;
  const LAMMPS_NS::Atom &atom = *lmp->atom;
  const auto count = static_cast<std::size_t>(atom.nmax);
  move_away(atom.v, count, atom.x[0], kPage / 4);
  move_away(atom.f, count * lmp->comm->nthreads, atom.x[0], kPage / 2);
}

}  // namespace cac
