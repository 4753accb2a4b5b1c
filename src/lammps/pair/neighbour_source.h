// Supplies a vector pair style with its neighbours, at the steps at which LAMMPS makes its lists.
//
// Our own search is several times as fast as LAMMPS's, but knows only distances. Wherever more
// decides what is listed, such as bonds or exclusions, LAMMPS makes the list and it is copied.
#pragma once

#include <vector>

#include "lammps/pair/half_list.h"
#include "neigh_list.h"
#include "pair/pair_workspace.h"
#include "pair/search.h"
#include "pointers.h"

namespace LAMMPS_NS {
class Pair;
}

namespace cac {

enum class ListShape { kHalf, kFull };

class NeighbourSource : LAMMPS_NS::Pointers {
 public:
  NeighbourSource(LAMMPS_NS::LAMMPS *lmp, ListShape shape);

  // Call before each run.
  void reset();

  // Call after the stock style has asked for its list. LAMMPS then builds that only on demand.
  void take_over_request(LAMMPS_NS::Pair *style);
  void set_stock_list(LAMMPS_NS::NeighList *list) { stock_ = list; }

  // Whether LAMMPS has exchanged atoms since the last lists. If so, the calls that make the
  // style's lists must follow.
  bool begin_lists();

  void list_neighbours(const pair::Atoms &atoms, double reach, pair::Neighbours &neighbours);
  // Leaves `bonds` empty unless the atoms of some pair are 1 to 3 bonds apart.
  void list_pairs(const pair::Atoms &atoms, double reach, pair::PairList &pairs,
                  std::vector<std::uint8_t> &bonds);

  void list_clusters(const pair::Atoms &atoms, double reach, pair::PairWorkspace &workspace);

  // Whether the present lists are ours alone, so that LAMMPS's own is empty.
  bool has_searched() const;

  // The list that the stock style would have.
  LAMMPS_NS::NeighList &stock_list() const;

  // One of our lists in LAMMPS's form.
  LAMMPS_NS::NeighList *view(const pair::RowView &rows);

  // A half list of the same pairs as a full one.
  LAMMPS_NS::NeighList *halve(const LAMMPS_NS::NeighList &full) { return half_.halve(full); }

  // The log's statistics, `balance weight neigh` and the library's interface read LAMMPS's own list
  // without having it built. This gives it our rows, as if from one of LAMMPS's builders.
  void publish(const pair::RowView &rows);

  // Whether a fix may read that list during a run.
  bool has_reader() const;

  std::size_t bytes() const { return search_.bytes() + rows_.capacity() * sizeof(int *); }

 private:
  void expire_stencils() const;
  bool can_search(double reach) const;
  bool can_share_by_ids(double reach) const;
  bool ids_fit() const;
  std::vector<int> ids() const;

  ListShape shape_;
  pair::Search search_;
  LAMMPS_NS::NeighList *stock_ = nullptr;
  LAMMPS_NS::NeighList view_;
  HalfList half_;
  std::vector<int *> rows_;
  LAMMPS_NS::bigint filled_for_ = -1;  // the step of LAMMPS's build
  bool searched_ = false;
};

}  // namespace cac
