#include "chain/window/velocity_bins.h"

#include <algorithm>
#include <cmath>

namespace cac {
namespace {

constexpr Index kMostBins = 1024;

}  // namespace

VelocityBins::VelocityBins(Range atoms)
    : atoms_(atoms), sums_(std::clamp<Index>(atoms.size(), 1, kMostBins) + 1) {}

void VelocityBins::add(Range particles, const double *v) {
  for (Index bin = 0; bin < count(); ++bin) {
    const Range part = Range{edge(bin), edge(bin + 1)}.shifted(atoms_.begin).within(particles);
    double sum = 0, squares = 0;
    for (Index k = part.begin - particles.begin; k < part.end - particles.begin; ++k) {
      sum += v[k];
      squares += v[k] * v[k];
    }
    sums_[bin] += sum;
    sums_.back() += squares;
  }
}

Range VelocityBins::starting_in(Range particles) const {
  if (atoms_.empty()) return {};
  const auto next_edge = [&](Index particle) {
    const Index atom = std::clamp<Index>(particle - atoms_.begin, 0, atoms_.size());
    return atoms_.begin + edge((atom * count() + atoms_.size() - 1) / atoms_.size());
  };
  return {next_edge(particles.begin), next_edge(particles.end)};
}

std::optional<Front> fit_front(const VelocityBins &bins, const Mesh &mesh,
                               std::optional<Wave> wave) {
  BinnedVelocities row{{}, {bins.sums().begin(), bins.sums().end() - 1}, bins.sums().back()};
  for (Index k = 0; k <= bins.count(); ++k) row.edges.push_back(static_cast<double>(bins.edge(k)));
  std::optional<Front> front = wave ? fit_wave(row, *wave) : fit_front(row);
  if (!front) return front;
  // An atom sits in the middle of the unit that it covers.
  const double first = static_cast<double>(bins.atoms().begin) - 0.5, index = first + front->centre;
  const double middle =
      (mesh.position(first + 0.5) + mesh.position(first + row.edges.back() - 0.5)) / 2;
  front->centre = mesh.position(index);
  front->width *= mesh.at(std::llround(index)).material().spacing;
  front->offset = front->centre - middle;
  return front;
}

}  // namespace cac
