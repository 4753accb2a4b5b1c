#include "lammps/pair/neighbour_source.h"

#include "atom.h"
#include "domain.h"
#include "fix.h"
#include "force.h"
#include "modify.h"
#include "neigh_request.h"
#include "neighbor.h"
#include "npair.h"
#include "nstencil.h"
#include "pair.h"
#include "pair/cluster_search.h"
#include "support/text.h"
#include "update.h"

namespace cac {

using LAMMPS_NS::NeighList;

NeighbourSource::NeighbourSource(LAMMPS_NS::LAMMPS *lmp, ListShape shape)
    : Pointers(lmp), shape_(shape), view_(lmp), half_(lmp) {
  view_.copy = 1;  // so that it frees none of our arrays
}

void NeighbourSource::reset() {
  filled_for_ = -1;
  expire_stencils();
}

// Under a hybrid style or respa, LAMMPS derives one list from another, so it keeps them all.
void NeighbourSource::take_over_request(LAMMPS_NS::Pair *style) {
  LAMMPS_NS::NeighRequest *request = neighbor->find_request(style);
  if (shape_ == ListShape::kFull) request->apply_flags(LAMMPS_NS::NeighConst::REQ_FULL);
  if (force->pair != style || LAMMPS_NS::utils::strmatch(update->integrate_style, "^respa")) return;
  if (atom->molecular != LAMMPS_NS::Atom::ATOMIC) return;  // Our search knows no bonds.
  request->apply_flags(LAMMPS_NS::NeighConst::REQ_OCCASIONAL);
}

// LAMMPS keeps the stencil of an occasional list if the bins change within one time step, as they
// do in `run 0`, `replicate`, `run`. Computes and commands that would have copied a stock style's
// list must build their own beside ours, and would then miss pairs.
void NeighbourSource::expire_stencils() const {
  for (int k = 0; k < neighbor->nlist; ++k) {
    const LAMMPS_NS::NPair *builder = neighbor->lists[k]->np;
    if (builder != nullptr && builder->ns != nullptr) builder->ns->last_stencil = -1;
  }
}

bool NeighbourSource::begin_lists() {
  if (neighbor->ago != 0 && neighbor->lastcall == filled_for_) return false;
  filled_for_ = neighbor->lastcall;
  expire_stencils();
  if (stock_->occasional != 0) {  // it may hold our last rows
    stock_->inum = 0;
    stock_->np->last_build = -1;
  }
  return true;
}

bool NeighbourSource::has_searched() const {
  return searched_ && filled_for_ == neighbor->lastcall;
}

NeighList &NeighbourSource::stock_list() const {
  if (stock_->occasional != 0) neighbor->build_one(stock_);
  return *stock_;
}

bool NeighbourSource::ids_fit() const {
  if (atom->tag_enable == 0) return false;
  if (sizeof(LAMMPS_NS::tagint) == sizeof(int)) return true;
  int fit = std::all_of(atom->tag, atom->tag + atom->nlocal,
                        [](LAMMPS_NS::bigint id) { return id <= MAXSMALLINT; });
  MPI_Allreduce(MPI_IN_PLACE, &fit, 1, MPI_INT, MPI_MIN, world);
  return fit != 0;
}

// All ranks must agree, since the two ways share out the pairs at a rank's border differently.
bool NeighbourSource::can_share_by_ids(double reach) const {
  for (int d = 0; d < domain->dimension; ++d) {
    if (domain->periodicity[d] != 0 && domain->prd[d] < 1.2 * reach) return false;
  }
  return ids_fit();
}

// A fix may add exclusions after the pair style's init, so this is asked at every build.
bool NeighbourSource::can_search(double reach) const {
  return stock_->occasional != 0 && neighbor->exclude == 0 && neighbor->includegroup == 0 &&
         neighbor->style <= LAMMPS_NS::Neighbor::BIN &&
         atom->molecular == LAMMPS_NS::Atom::ATOMIC && reach > 0;
}

void NeighbourSource::list_neighbours(const pair::Atoms &atoms, double reach,
                                      pair::Neighbours &neighbours) {
  searched_ = can_search(reach);
  if (searched_) return search_.run(atoms, reach, neighbours);
  const NeighList &list = stock_list();
  neighbours.clear(atoms.owned);
  for (int r = 0; r < list.inum; ++r) {
    const int owner = list.ilist[r], count = list.numneigh[owner], *from = list.firstneigh[owner];
    std::transform(from, from + count, neighbours.begin_row(count),
                   [](int j) { return j & NEIGHMASK; });
    neighbours.end_row(owner, count);
  }
  neighbours.finish();
}

std::vector<int> NeighbourSource::ids() const {
  return {atom->tag, atom->tag + atom->nlocal + atom->nghost};
}

void NeighbourSource::list_pairs(const pair::Atoms &atoms, double reach, pair::PairList &pairs,
                                 std::vector<std::uint8_t> &bonds) {
  bonds.clear();
  searched_ = can_search(reach) && can_share_by_ids(reach);
  if (searched_) return search_.run_half(atoms, ids().data(), reach, pairs);
  const NeighList &list = stock_list();
  pairs.clear(atoms.all);
  for (int r = 0; r < list.inum; ++r) {
    const int owner = list.ilist[r], count = list.numneigh[owner], *from = list.firstneigh[owner];
    std::transform(from, from + count, pairs.begin_row(count), [](int j) { return j & NEIGHMASK; });
    if (std::any_of(from, from + count, [](int j) { return (j & ~NEIGHMASK) != 0; })) {
      bonds.resize(pairs.size() + count);
      for (int k = 0; k < count; ++k) bonds[pairs.size() + k] = from[k] >> SBBITS & 3;
    }
    pairs.end_row(owner, count);
  }
  pairs.finish();
  if (!bonds.empty()) bonds.resize(pairs.size() + pair::kWidestVector);
}

void NeighbourSource::list_clusters(const pair::Atoms &atoms, double reach,
                                    pair::PairWorkspace &workspace) {
  searched_ = can_search(reach) && can_share_by_ids(reach);
  if (searched_)
    return pair::search_clusters(atoms, ids().data(), reach, workspace.clusters, workspace.list);
  const NeighList &list = shape_ == ListShape::kFull ? *halve(stock_list()) : stock_list();
  std::vector<bool> has_row(atoms.owned);
  for (int r = 0; r < list.inum; ++r) has_row[list.ilist[r]] = true;
  workspace.clusters.sort(atoms, reach > 0 ? reach : 1);
  workspace.list.copy(workspace.clusters, atoms, [&](int i) {
    return has_row[i] ? pair::HostRow{list.firstneigh[i], list.numneigh[i]} : pair::HostRow{};
  });
}

NeighList *NeighbourSource::view(const pair::RowView &rows) {
  view_.inum = rows.rows;
  view_.ilist = rows.order;
  view_.numneigh = rows.counts;
  rows_.resize(rows.owned);
  int *row = rows.first;
  for (int r = 0; r < rows.rows; ++r) {
    rows_[rows.order[r]] = row;
    row += pair::round_up(rows.counts[rows.order[r]], rows.multiple);
  }
  view_.firstneigh = rows_.data();
  return &view_;
}

void NeighbourSource::publish(const pair::RowView &rows) {
  if (rows.owned != atom->nlocal) return;
  view(rows);
  stock_->grow(atom->nlocal, atom->nlocal + atom->nghost);
  stock_->inum = view_.inum;
  std::copy_n(view_.ilist, view_.inum, stock_->ilist);
  std::copy_n(view_.numneigh, view_.inum, stock_->numneigh);
  std::copy_n(view_.firstneigh, view_.inum, stock_->firstneigh);
  stock_->np->last_build = -1;
}

bool NeighbourSource::has_reader() const {
  const auto &fixes = modify->get_fix_list();
  return std::any_of(fixes.begin(), fixes.end(), [](const LAMMPS_NS::Fix *fix) {
    return starts_with(fix->style, "balance") || starts_with(fix->style, "external") ||
           starts_with(fix->style, "python");
  });
}

}  // namespace cac
