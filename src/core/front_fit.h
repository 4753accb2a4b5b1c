// Finds a shock front: fits v = mean - jump/2 · tanh((X - centre)/width) to the atoms' velocities.
#pragma once

#include <optional>
#include <vector>

#include "core/mesh.h"

namespace cac {

// Velocities of the atoms, summed in bins so that ranks can add up their shares.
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

// In reference positions on the mesh.
struct Front {
  double centre = 0;
  double width = 0;
  double behind = 0;  // velocities
  double ahead = 0;
  double offset = 0;  // of the centre from the middle of the atoms
};

// Gives nothing unless a step stands out from the noise and lies among the atoms.
std::optional<Front> fit_front(const VelocityBins &bins, const Mesh &mesh);

}  // namespace cac
