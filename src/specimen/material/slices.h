// The material, cut across x into slices about half a cutoff thick. A slice is a range of serials:
// it keeps its atoms wherever they go, since choosing them by position would pack a pad too
// densely.
#pragma once

#include <vector>

#include "specimen/material/sample.h"

namespace cac {

class Slices {
 public:
  Slices() = default;

  // Puts the sample's atoms in the order of `usual_x`, and cuts them between crystal planes where
  // there are any. `usual_x` must say nothing of the snapshot's thermal displacements, or slices
  // would sort atoms by those: a mean over earlier times serves.
  Slices(Sample &sample, const std::vector<double> &usual_x);

  // The first serial of a slice, and the slice of a serial.
  Index start(Index slice) const {
    return starts_[wrapped(slice, count())] + floor_divide(slice, count()) * starts_.back();
  }
  Index of(Index serial) const;

  // The reference position of a slice's left face. It grows in proportion to mass, so that a slice
  // of a porous sample and an element of the same length weigh the same.
  double face(Index slice) const { return faces_[wrapped(slice, count())] + shift(slice); }
  double length(Index slice) const { return face(slice + 1) - face(slice); }
  double mean_length() const { return faces_.back() / static_cast<double>(count()); }
  Index nearest_face(double position) const;

  // The fewest slices in a row that are this thick wherever they are taken.
  Index spanning(double thickness) const;

  // The most atoms that so many slices in a row hold.
  Index most_atoms(Index slices) const;

  void save_or_restore(Record &record, const Sample &sample);

 private:
  Index count() const { return static_cast<Index>(starts_.size()) - 1; }
  double shift(Index slice) const {
    return static_cast<double>(floor_divide(slice, count())) * faces_.back();
  }

  // For each slice of one period, and for the first of the next.
  std::vector<Index> starts_;
  std::vector<double> faces_;
  std::vector<double> cuts_;  // where the faces lie in space
};

}  // namespace cac
