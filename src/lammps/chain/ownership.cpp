#include "lammps/chain/ownership.h"

#include <algorithm>
#include <cmath>

#include "atom.h"
#include "domain.h"
#include "support/error.h"

namespace cac {
namespace {

using LAMMPS_NS::Atom;

int image_along_x(const Atom &atom, int local) {
  return static_cast<int>(atom.image[local] & IMGMASK);
}

// The first of this rank's particles, given that their IDs follow each other. On a ring they may
// run on from the last ID to the first.
Index first_own_particle(const Atom &atom, Index size) {
  const Index count = atom.nlocal;
  if (count == 0 || count >= size) return 0;
  const auto [least, most] = std::minmax_element(atom.tag, atom.tag + count);
  if (Index{*most} - *least < count) return *least - 1;
  // They wrap: the rank has the last n particles and the first count - n. Its indices then add up
  // to n (size - count) more than 0 + 1 + ... + (count - 1), which gives n without sorting.
  Index excess = 0;
  for (Index i = 0; i < count; ++i) excess += atom.tag[i] - 1 - i;
  return size - excess / (size - count);
}

// What each rank tells the others.
struct Holding {
  double first;
  double count;
  double strays;       // atoms whose IDs do not fit into its range
  double first_image;  // of the chain's first particle, if it has that one
};

}  // namespace

void Ownership::find(Index size) {
  const Atom &atom = *lmp_->atom;
  size_ = size;
  const Index first = first_own_particle(atom, size);
  Holding mine{static_cast<double>(first), static_cast<double>(atom.nlocal),
               static_cast<double>(order_atoms(first)), 0};
  for (int i = 0; i < atom.nlocal; ++i) {
    if (atom.tag[i] == 1) mine.first_image = image_along_x(atom, i);
  }

  partition_.clear();
  Holding all{};
  for (const Holding &rank : network_.join(std::vector{mine})) {
    partition_.push_back(
        {static_cast<Index>(rank.first), static_cast<Index>(rank.first + rank.count)});
    all.count += rank.count;
    all.strays += rank.strays;
    all.first_image += rank.first_image;
  }
  first_image_ = static_cast<int>(all.first_image);
  if (static_cast<Index>(all.count) != size) {
    throw InputError("the chain had ", size, " particles and now has ", all.count,
                     ". Use 'boundary ",
                     "m p p' so that none leaves the box, and no fix that adds or removes atoms");
  }
  if (all.strays > 0) {
    throw InputError("the IDs must run from 1 to ", size, " in the particles' order along x. ",
                     "Do not delete, add, replicate, renumber or reorder the particles of a chain");
  }
  route_neighbours();
}

Index Ownership::order_atoms(Index first) {
  const Atom &atom = *lmp_->atom;
  order_.assign(atom.nlocal, -1);
  Index strays = 0;
  for (int i = 0; i < atom.nlocal; ++i) {
    const Index particle = atom.tag[i] - 1,
                place = particle - first + (particle < first ? size_ : 0);
    const bool fits = Range{0, size_}.contains(particle) && Range{0, atom.nlocal}.contains(place);
    if (fits && order_[place] < 0) {
      order_[place] = i;
    } else {
      ++strays;
    }
  }
  jumps_.clear();
  for (int place = 1; place < atom.nlocal; ++place) {
    if (order_[place] != order_[place - 1] + 1) jumps_.push_back(place);
  }
  return strays;
}

void Ownership::route_neighbours() {
  const auto wants = [&](int rank) {
    const Range owned = partition_[rank];
    return owned.empty() ? Exchange::Wants{} : Exchange::Wants::around(owned, owned.widened(1));
  };
  exchange_.route(partition_, wants, network_.rank(), ring_length() > 0 ? size_ : 0);
}

bool Ownership::in_order(Range range) const {
  const Range places = range.shifted(-own().begin);
  const auto jump = std::upper_bound(jumps_.begin(), jumps_.end(), places.begin);
  return jump == jumps_.end() || *jump >= places.end;
}

double Ownership::ring_length() const {
  return lmp_->domain->xperiodic != 0 ? lmp_->domain->xprd : 0;
}

// What to add to a particle's x so that positions rise all around a ring. Image flags overflow, but
// their differences along one ring are small.
double Ownership::unwrapping(Index particle) const {
  const int image = image_along_x(*lmp_->atom, local(particle));
  const auto turns = ((image - first_image_ + IMGMAX) & IMGMASK) - IMGMAX;
  return (turns + missing_turns(particle) + (particle >= size_ ? 1 : 0)) * lmp_->domain->xprd;
}

int Ownership::missing_turns(Index particle) const {
  if (image_gaps_.empty()) return 0;
  const auto place = static_cast<double>(wrapped(particle, size_));
  const auto after =
      std::partition_point(image_gaps_.begin(), image_gaps_.end(),
                           [&](const ImageGap &gap) { return gap.particle <= place; });
  return after == image_gaps_.begin() ? 0 : static_cast<int>(after[-1].turns);
}

int Ownership::turns(Index particle) const {
  return image_along_x(*lmp_->atom, local(particle)) - IMGMAX + missing_turns(particle);
}

// Every bond is longer than 0 and shorter than the ring, which fixes its turns.
void Ownership::reconcile_images() {
  image_gaps_.clear();
  if (ring_length() == 0) return;
  fetch_neighbours();
  std::vector<double> x(own().size() + 1);
  if (!own().empty()) read(Exchange::kPosition, {own().begin, own().end + 1}, x.data());
  std::vector<ImageGap> gaps;
  for (Index k = 0; k < own().size(); ++k) {
    const double lacking = -std::floor((x[k + 1] - x[k]) / ring_length());
    if (lacking == 0) continue;
    gaps.push_back({static_cast<double>(wrapped(own().begin + k, size_) + 1), lacking});
  }
  gaps = network_.join(gaps);
  std::sort(gaps.begin(), gaps.end(), [](auto &a, auto &b) { return a.particle < b.particle; });
  double sum = 0;
  for (ImageGap &gap : gaps) gap.turns = sum += gap.turns;
  // Otherwise the bonds go around more than once: particles have crossed, as the forces will say.
  if (sum == 0) image_gaps_ = std::move(gaps);
}

void Ownership::fetch_neighbours() {
  exchange_.run(
      network_, ring_length(),
      [&](Exchange::Field field, Range range, double *out) { read(field, range, out); },
      [&](Exchange::Field field, Exchange::Purpose purpose, Range /*range*/, const double *value) {
        neighbours_[field][purpose == &Exchange::Wants::left_halo ? kLeft : kRight] = *value;
      });
}

void Ownership::read(Exchange::Field field, Range range, double *out) const {
  const Range mine = range.within(own());
  if (range.empty()) return;
  if (range.end > own().end) out[range.size() - 1] = neighbours_[field][kRight];
  if (range.begin < own().begin) *out++ = neighbours_[field][kLeft];
  const double *values = (field == Exchange::kPosition ? lmp_->atom->x : lmp_->atom->v)[0];
  for_each_local(mine, [=](Index k, Index i) { out[k] = values[3 * i]; });
  if (field != Exchange::kPosition || ring_length() == 0) return;
  for (Index k = 0; k < mine.size(); ++k) out[k] += unwrapping(mine.begin + k);
}

State Ownership::state() const {
  State state{own(), std::vector<double>(own().size()), std::vector<double>(own().size())};
  read(Exchange::kPosition, own(), state.x.data());
  read(Exchange::kVelocity, own(), state.v.data());
  return state;
}

void Ownership::write(const State &state) const {
  const Atom &atom = *lmp_->atom;
  double *x = atom.x[0], *v = atom.v[0];
  for_each_local(own(), [&](Index k, Index i) {
    x[3 * i] = state.x[k];
    v[3 * i] = state.v[k];
  });
  if (ring_length() == 0) return;
  for_each_local(own(), [&](Index k, Index i) {
    x[3 * i] -= unwrapping(own().begin + k);
    lmp_->domain->remap(atom.x[i], atom.image[i]);
  });
}

}  // namespace cac
