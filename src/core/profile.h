// Averages along the chain, in equal bins of reference position.
#pragma once

#include <array>
#include <vector>

#include "core/units.h"

namespace cac {

// Sums for the temperature of some particles about their mean flow. Ranks add theirs up.
struct HeatSums {
  double count = 0;
  double mass = 0;
  double momentum = 0;
  double squares = 0;  // Σ m v²

  void add(double particle_mass, double v) {
    count += 1;
    mass += particle_mass;
    momentum += particle_mass * v;
    squares += particle_mass * v * v;
  }
  double flow() const { return mass > 0 ? momentum / mass : 0; }
  double freedom() const { return count > 1 ? count - 1 : 0; }
  double thermal_squares() const {
    const double rest = squares - momentum * flow();
    return count > 1 && rest > 0 ? rest : 0;
  }
};

class Profile {
 public:
  // Reference position, velocity, strain, stress, temperature, present position.
  using Row = std::array<double, 6>;

  struct Bond {
    double from;  // reference positions
    double to;
    double x[2];
    double v[2];
    double stress;
  };

  struct Sums {
    HeatSums heat;
    double x = 0;  // integrals over reference position
    double v = 0;
    double strain = 0;
    double stress = 0;
  };

  Profile(double low, double high, int bins);

  // Fields are integrated along the bonds, so a bin inside one element has its right values too.
  void add_bond(const Bond &bond);
  void add_particle(double position, double mass, double v);

  std::vector<Sums> &sums() { return sums_; }
  Row row(int bin, const Units &units) const;

 private:
  int bin_of(double position) const;

  double low_;
  double width_;
  std::vector<Sums> sums_;
};

}  // namespace cac
