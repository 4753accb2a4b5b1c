// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/search.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/search.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#include "pair/vectors-inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// One owned atom, as it collects its row.
struct Seeker {
  HWY_INLINE Seeker(const SortedAtoms &atoms, int place, float reach, int *first)
      : x(all(atoms.steps[0][place])),
        y(all(atoms.steps[1][place])),
        z(all(atoms.steps[2][place])),
        reach_squared(all(reach * reach)),
        row(first) {}

  // Takes the neighbours among these sorted atoms.
  HWY_INLINE void scan(const SortedAtoms &atoms, int begin, int end) {
    const int *xs = atoms.steps[0].data(), *ys = atoms.steps[1].data(), *zs = atoms.steps[2].data(),
              *index = atoms.index.data();
    for (int k = begin; k < end; k += kLanes) {
      const Floats dx = to_floats(hn::Sub(x, load(xs + k))),
                   dy = to_floats(hn::Sub(y, load(ys + k))),
                   dz = to_floats(hn::Sub(z, load(zs + k)));
      const Packing packing(
          hn::And(hn::Le(squared(dx, dy, dz), reach_squared), first_lanes(end - k)));
      packing.store(load(index + k), row);
      row += packing.count();
    }
  }

  Ints x, y, z;
  Floats reach_squared;
  int *row;
};

HWY_INLINE void list_column(const Grid &grid, const SortedAtoms &sorted, int owned, int a, int b,
                            Neighbours &found) {
  const int bins = grid.count(2), bins_in_reach = grid.bins_in_reach();
  const int *own = &sorted.starts[grid.first_bin(a, b)], *others[8];
  int columns = 0, atoms = own[bins] - own[0];
  for (int p = std::max(a - 1, 0); p <= std::min(a + 1, grid.count(0) - 1); ++p) {
    for (int q = std::max(b - 1, 0); q <= std::min(b + 1, grid.count(1) - 1); ++q) {
      const int *starts = &sorted.starts[grid.first_bin(p, q)];
      if (starts == own) continue;
      others[columns++] = starts;
      atoms += starts[bins] - starts[0];
    }
  }
  const float reach = grid.reach_in_steps();
  for (int bin = 0; bin < bins; ++bin) {
    const int low = std::max(bin - bins_in_reach, 0),
              high = std::min(bin + bins_in_reach + 1, bins);
    for (int place = own[bin]; place < own[bin + 1]; ++place) {
      if (sorted.index[place] >= owned) continue;
      int *const row = found.begin_row(atoms);
      Seeker seeker(sorted, place, reach, row);
      seeker.scan(sorted, own[low], place);
      seeker.scan(sorted, place + 1, own[high]);
      for (int k = 0; k < columns; ++k) seeker.scan(sorted, others[k][low], others[k][high]);
      found.end_row(sorted.index[place], seeker.row - row);
    }
  }
}

void list_all_neighbours(const Grid &grid, const SortedAtoms &sorted, int owned,
                         Neighbours &found) {
  for (int a = 0; a < grid.count(0); ++a) {
    for (int b = 0; b < grid.count(1); ++b) list_column(grid, sorted, owned, a, b, found);
  }
}

}  // namespace cac::pair::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cac::pair {
namespace {

HWY_EXPORT(list_all_neighbours);

}  // namespace

void SortedAtoms::sort(const Grid &grid, const Atoms &atoms) {
  // A counting sort. The counts start two places late, so that filling turns them into starts.
  starts.assign(grid.bins() + 2, 0);
  for (int i = 0; i < atoms.all; ++i) ++starts[grid.bin(atoms.position(i)) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  for (Buffer<int> *array : {&steps[0], &steps[1], &steps[2], &index})
    std::fill_n(array->reserve(atoms.all + kWidestVector) + atoms.all, kWidestVector, 0);
  for (int i = 0; i < atoms.all; ++i) {
    const double *x = atoms.position(i);
    const int place = starts[grid.bin(x) + 1]++;
    for (int d = 0; d < 3; ++d) steps[d][place] = grid.steps(x, d);
    index[place] = i;
  }
}

void Search::run(const Atoms &atoms, double reach, Neighbours &found) {
  const Grid grid(Bounds(atoms), reach, reach, reach / 4);
  sorted_.sort(grid, atoms);
  found.clear(atoms.owned);
  HWY_DYNAMIC_DISPATCH(list_all_neighbours)(grid, sorted_, atoms.owned, found);
  found.finish();
}

}  // namespace cac::pair
#endif
