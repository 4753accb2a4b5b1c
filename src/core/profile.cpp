#include "core/profile.h"

#include <algorithm>

#include "core/transfer.h"

namespace cac {

Profile::Profile(double low, double high, int bins)
    : low_(low), width_((high - low) / bins), sums_(bins) {}

int Profile::bin_of(double position) const {
  const auto last = static_cast<double>(sums_.size() - 1);
  return static_cast<int>(std::clamp((position - low_) / width_, 0.0, last));
}

void Profile::add_bond(const Bond &bond) {
  const double length = bond.to - bond.from, strain = (bond.x[1] - bond.x[0]) / length - 1;
  for (int bin = bin_of(bond.from), last = bin_of(bond.to); bin <= last; ++bin) {
    const double from = std::max(bond.from, low_ + bin * width_);
    const double to = std::min(bond.to, low_ + (bin + 1) * width_);
    const double overlap = to - from, along = ((from + to) / 2 - bond.from) / length;
    Sums &sums = sums_[bin];
    sums.x += overlap * between(bond.x[0], bond.x[1], along);
    sums.v += overlap * between(bond.v[0], bond.v[1], along);
    sums.strain += overlap * strain;
    sums.stress += overlap * bond.stress;
  }
}

void Profile::add_particle(double position, double mass, double v) {
  sums_[bin_of(position)].heat.add(mass, v);
}

Profile::Row Profile::row(int bin, const Units &units) const {
  const Sums &sums = sums_[bin];
  const double freedom = std::max(sums.heat.freedom(), 1.0);
  return {low_ + (bin + 0.5) * width_,
          sums.v / width_,
          sums.strain / width_,
          sums.stress / width_,
          sums.heat.thermal_squares() * units.mvv2e / (units.boltz * freedom),
          sums.x / width_};
}

}  // namespace cac
