#include "host/ownership.h"

#include <algorithm>

#include "atom.h"
#include "core/error.h"
#include "domain.h"

namespace cac {
namespace {

using LAMMPS_NS::Atom;

int image_along_x(const Atom &atom, int local) {
  return static_cast<int>(atom.image[local] & IMGMASK);
}

// Where the local IDs start if they are a stretch, which may wrap from the last ID to the first.
Index first_of_stretch(const Atom &atom, Index size) {
  const Index count = atom.nlocal;
  if (count == 0 || count >= size) return 0;
  const auto [least, most] = std::minmax_element(atom.tag, atom.tag + count);
  if (Index{*most} - *least < count) return *least - 1;
  // Each particle before the wrap exceeds its place among the first `count` IDs by size - count.
  Index excess = 0;
  for (Index i = 0; i < count; ++i) excess += atom.tag[i] - 1 - i;
  return size - excess / (size - count);
}

}  // namespace

void Ownership::find(Index size) {
  const Atom &atom = *lmp_->atom;
  const Index begin = first_of_stretch(atom, size);
  size_ = size;
  order_.assign(atom.nlocal, -1);
  double strays = 0, first_image = 0;
  for (int i = 0; i < atom.nlocal; ++i) {
    const Index index = atom.tag[i] - 1, place = index - begin + (index < begin ? size : 0);
    if (index < 0 || index >= size || place < 0 || place >= atom.nlocal || order_[place] >= 0) {
      ++strays;
      continue;
    }
    order_[place] = i;
    if (index == 0) first_image = image_along_x(atom, i);
  }
  jumps_.clear();
  for (int place = 1; place < atom.nlocal; ++place) {
    if (order_[place] != order_[place - 1] + 1) jumps_.push_back(place);
  }

  const std::vector<double> all = network_.join(
      {static_cast<double>(begin), static_cast<double>(atom.nlocal), strays, first_image});
  partition_.clear();
  Index count = 0;
  strays = first_image = 0;
  for (std::size_t k = 0; k < all.size(); k += 4) {
    partition_.push_back({static_cast<Index>(all[k]), static_cast<Index>(all[k] + all[k + 1])});
    count += partition_.back().size();
    strays += all[k + 2];
    first_image += all[k + 3];
  }
  first_image_ = static_cast<int>(first_image);
  if (count != size) {
    throw InputError("the chain had ", size, " particles and now has ", count, ". Use 'boundary ",
                     "m p p' so that none leaves the box, and no fix that adds or removes atoms");
  }
  if (strays > 0) {
    throw InputError("the IDs must run from 1 to ", size, " in the particles' order along x. ",
                     "Do not delete, add, replicate, renumber or reorder the particles of a chain");
  }
  exchange_.route(
      partition_,
      [&](int rank) {
        const auto [first, end] = partition_[rank];
        return first == end ? Exchange::Wants{}
                            : Exchange::Wants{{{first - 1, first}, {end, end + 1}}};
      },
      network_.rank(), ring_length() > 0 ? size : 0);
}

bool Ownership::in_order(Range range) const {
  const Range places = range.shifted(-own().begin);
  const auto jump = std::upper_bound(jumps_.begin(), jumps_.end(), places.begin);
  return jump == jumps_.end() || *jump >= places.end;
}

double Ownership::ring_length() const {
  return lmp_->domain->xperiodic != 0 ? lmp_->domain->xprd : 0;
}

// Image flags overflow, but their differences along one ring are small.
double Ownership::unwrapping(Index particle) const {
  const int image = image_along_x(*lmp_->atom, local(particle));
  const auto turns = ((image - first_image_ + IMGMAX) & IMGMASK) - IMGMAX;
  return (turns + (particle >= size_ ? 1 : 0)) * lmp_->domain->xprd;
}

void Ownership::fetch_neighbours() {
  exchange_.run(
      network_, ring_length(),
      [&](Exchange::Field field, Range range, double *out) { read(field, range, out); },
      [&](Exchange::Field field, int side, Range /*range*/, const double *value) {
        neighbours_[field][side] = *value;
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

Slab Ownership::slab() const {
  Slab slab{own(), std::vector<double>(own().size()), std::vector<double>(own().size())};
  read(Exchange::kPosition, own(), slab.x.data());
  read(Exchange::kVelocity, own(), slab.v.data());
  return slab;
}

void Ownership::write(const Slab &slab) const {
  const Atom &atom = *lmp_->atom;
  double *x = atom.x[0], *v = atom.v[0];
  for_each_local(own(), [&](Index k, Index i) {
    x[3 * i] = slab.x[k];
    v[3 * i] = slab.v[k];
  });
  if (ring_length() == 0) return;
  for_each_local(own(), [&](Index k, Index i) {
    x[3 * i] -= unwrapping(own().begin + k);
    lmp_->domain->remap(atom.x[i], atom.image[i]);
  });
}

}  // namespace cac
