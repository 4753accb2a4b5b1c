// Highway compiles this file once for each instruction set and picks one at run time.
#include "pair/search.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pair/search.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
// clang-format off
#include <hwy/highway.h>
#include "pair/packing-inl.h"
// clang-format on

#ifndef CAC_PAIR_SEARCH_ONCE
#define CAC_PAIR_SEARCH_ONCE
namespace cac::pair {

struct SearchJob {
  const Grid &grid;
  const SortedAtoms &owned;
  const SortedAtoms &ghosts;
  const int *ghost_ids;  // in the order of `ghosts`
  const int *ids;        // of all atoms. Null if each pair with a ghost is listed
  PairList &found;
};

// The columns in which the atoms of one column look for neighbours, each by its first bin.
struct Stencil {
  Stencil(const SearchJob &job, int a, int b) : own(job.grid.first_bin(a, b)) {
    const Grid &grid = job.grid;
    for (int p = std::max(a - 1, 0); p <= std::min(a + 1, grid.count(0) - 1); ++p) {
      for (int q = std::max(b - 1, 0); q <= std::min(b + 1, grid.count(1) - 1); ++q) {
        const int first = grid.first_bin(p, q), end = first + grid.count(2);
        const int owned = job.owned.starts[end] - job.owned.starts[first],
                  ghosts = job.ghosts.starts[end] - job.ghosts.starts[first];
        if (first > own && owned > 0) later[later_count++] = first;
        if (ghosts > 0) with_ghosts[ghost_count++] = first;
        atoms += owned + ghosts;
      }
    }
  }

  int own;
  std::array<int, 4> later{};  // the earlier columns have listed their pairs with this one
  std::array<int, 9> with_ghosts{};
  int later_count = 0;
  int ghost_count = 0;
  std::size_t atoms = 0;
};

}  // namespace cac::pair
#endif

HWY_BEFORE_NAMESPACE();
namespace cac::pair::HWY_NAMESPACE {

// One owned atom, as it collects its row.
struct Seeker {
  HWY_INLINE Seeker(const SortedAtoms &atoms, int place, float reach, int *first, int own_id = 0)
      : x(all(atoms.steps[0][place])),
        y(all(atoms.steps[1][place])),
        z(all(atoms.steps[2][place])),
        id(all(own_id)),
        reach_squared(all(reach * reach)),
        row(first) {}

  // Takes the neighbours among these sorted atoms. With `ids`, only those of a higher one count.
  HWY_INLINE void scan(const SortedAtoms &atoms, int begin, int end, const int *ids = nullptr) {
    const int *xs = atoms.steps[0].data(), *ys = atoms.steps[1].data(), *zs = atoms.steps[2].data(),
              *index = atoms.index.data();
    for (int k = begin; k < end; k += kLanes) {
      const Floats dx = to_floats(hn::Sub(x, load(xs + k))),
                   dy = to_floats(hn::Sub(y, load(ys + k))),
                   dz = to_floats(hn::Sub(z, load(zs + k)));
      Mask keep = hn::And(hn::Le(squared(dx, dy, dz), reach_squared), first_lanes(end - k));
      if (ids != nullptr) keep = hn::And(keep, as_mask(hn::Gt(load(ids + k), id)));
      const Packing packing(keep);
      packing.store(load(index + k), row);
      row += packing.count();
    }
  }

  Ints x, y, z, id;
  Floats reach_squared;
  int *row;
};

// The bins from `low` to before `high`, counted along a column, are within reach of the atom.
HWY_INLINE void list_row(const SearchJob &job, const Stencil &stencil, int place, int low,
                         int high) {
  const SortedAtoms &owned = job.owned, &ghosts = job.ghosts;
  const int atom = owned.index[place];
  int *const row = job.found.begin_row(stencil.atoms);
  Seeker seeker(owned, place, job.grid.reach_in_steps(), row,
                job.ids != nullptr ? job.ids[atom] : 0);
  seeker.scan(owned, place + 1, owned.starts[stencil.own + high]);
  for (int k = 0; k < stencil.later_count; ++k) {
    const int *starts = &owned.starts[stencil.later[k]];
    seeker.scan(owned, starts[low], starts[high]);
  }
  for (int k = 0; k < stencil.ghost_count; ++k) {
    const int *starts = &ghosts.starts[stencil.with_ghosts[k]];
    seeker.scan(ghosts, starts[low], starts[high], job.ghost_ids);
  }
  job.found.end_row(atom, seeker.row - row);
}

HWY_INLINE void list_half_column(const SearchJob &job, int a, int b) {
  const int bins = job.grid.count(2), reach = job.grid.bins_in_reach();
  const int *starts = &job.owned.starts[job.grid.first_bin(a, b)];
  if (starts[0] == starts[bins]) return;
  const Stencil stencil(job, a, b);
  for (int bin = 0; bin < bins; ++bin) {
    for (int place = starts[bin]; place < starts[bin + 1]; ++place)
      list_row(job, stencil, place, std::max(bin - reach, 0), std::min(bin + reach + 1, bins));
  }
}

void list_pairs(const SearchJob &job) {
  for (int a = 0; a < job.grid.count(0); ++a) {
    for (int b = 0; b < job.grid.count(1); ++b) list_half_column(job, a, b);
  }
}

// `sorted` holds the ghosts too.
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

HWY_EXPORT(list_pairs);
HWY_EXPORT(list_all_neighbours);

}  // namespace

void SortedAtoms::sort(const Grid &grid, const Atoms &atoms, int begin, int end) {
  // A counting sort. The counts start two places late, so that filling turns them into starts.
  starts.assign(grid.bins() + 2, 0);
  for (int i = begin; i < end; ++i) ++starts[grid.bin(atoms.position(i)) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  const int count = end - begin;
  for (Buffer<int> *array : {&steps[0], &steps[1], &steps[2], &index})
    std::fill_n(array->reserve(count + kWidestVector) + count, kWidestVector, 0);
  for (int i = begin; i < end; ++i) {
    const double *x = atoms.position(i);
    const int place = starts[grid.bin(x) + 1]++;
    for (int d = 0; d < 3; ++d) steps[d][place] = grid.steps(x, d);
    index[place] = i;
  }
}

void Search::run_half(const Atoms &atoms, const int *ids, double reach, PairList &found) {
  const Grid grid(Bounds(atoms), reach, reach, reach / 4);
  sorted_.sort(grid, atoms, 0, atoms.owned);
  ghosts_.sort(grid, atoms, atoms.owned, atoms.all);
  const int ghosts = atoms.all - atoms.owned;
  std::fill_n(ghost_ids_.reserve(ghosts + kWidestVector) + ghosts, kWidestVector, 0);
  for (int k = 0; k < ghosts; ++k) ghost_ids_[k] = ids[ghosts_.index[k]];
  found.clear(atoms.all);
  HWY_DYNAMIC_DISPATCH(list_pairs)
  ({grid, sorted_, ghosts_, ghost_ids_.data(), atoms.newton ? ids : nullptr, found});
  found.finish();
}

void Search::run(const Atoms &atoms, double reach, Neighbours &found) {
  const Grid grid(Bounds(atoms), reach, reach, reach / 4);
  sorted_.sort(grid, atoms, 0, atoms.all);
  found.clear(atoms.owned);
  HWY_DYNAMIC_DISPATCH(list_all_neighbours)(grid, sorted_, atoms.owned, found);
  found.finish();
}

}  // namespace cac::pair
#endif
