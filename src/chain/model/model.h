// Everything that fixes the equations of motion.
#pragma once

#include <memory>
#include <optional>

#include "chain/mesh/mesh.h"
#include "chain/mesh/zones.h"
#include "chain/model/drive.h"
#include "chain/model/thermal_stress.h"
#include "chain/potential/force_field.h"
#include "support/units.h"

namespace cac {

struct Damping {
  Index band = 0;
  std::optional<double> rate;  // by default half of each material's cutoff frequency
  bool local = false;          // between neighbours, and not against a set flow
  int every = 1;               // it acts once in so many steps, for all of them

  bool operator==(const Damping &o) const {
    return band == o.band && rate == o.rate && local == o.local && every == o.every;
  }
};

// The large parts are shared and never change, so a pointer tells whether one is new.
struct Model {
  std::shared_ptr<const Mesh> mesh;
  std::shared_ptr<const ForceField> field;
  std::shared_ptr<const ThermalStress> thermal;  // may be null
  std::optional<Damping> damping;
  Units units;
  double timestep = 0;
  Drive drive;

  // Also points the semi-periodic ends at their bonds on it.
  void set_mesh(std::shared_ptr<const Mesh> new_mesh);

  Zones zones() const { return {*mesh, damping ? damping->band : 0}; }

  // The compressive stress of a tension, in pressure units. Layers share the first one's
  // cross-section.
  double stress(double tension) const {
    return -tension * units.nktv2p / mesh->first_material().cross_section();
  }

  // The highest frequency of a material's atoms, 2 √(Π''/m) at the lattice spacing.
  double cutoff_frequency(int type) const;

  // Throws if the Verlet step is unstable for the chain at rest.
  void check_timestep() const;

  // Whether the two give the same Plan.
  bool plans_like(const Model &other) const;
};

}  // namespace cac
