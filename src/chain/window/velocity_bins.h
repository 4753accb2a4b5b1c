// The velocities of a chain's atoms, binned for a front fit.
#pragma once

#include <optional>
#include <vector>

#include "chain/mesh/mesh.h"
#include "shock/waves.h"

namespace cac {

// Each rank adds its own particles, and then the ranks add up their sums.
class VelocityBins {
 public:
  explicit VelocityBins(Range atoms);

  // Adds those of `particles` that are atoms. v[0] belongs to particles.begin.
  void add(Range particles, const double *v);

  Range atoms() const { return atoms_; }
  Index count() const { return static_cast<Index>(sums_.size()) - 1; }
  Index edge(Index bin) const { return bin * atoms_.size() / count(); }  // from the first atom

  // The particles of the bins whose first atom is among these.
  Range starting_in(Range particles) const;

  // The sum of v in each bin, and last the sum of v² over all.
  std::vector<double> &sums() { return sums_; }
  const std::vector<double> &sums() const { return sums_; }

 private:
  Range atoms_;
  std::vector<double> sums_;
};

// The front among the atoms, in reference positions on the mesh. Without a choice of wave, it is
// the one step that fits best.
std::optional<Front> fit_front(const VelocityBins &bins, const Mesh &mesh,
                               std::optional<Wave> wave = {});

}  // namespace cac
