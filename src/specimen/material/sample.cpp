#include "specimen/material/sample.h"

#include <cmath>

namespace cac {

double Sample::density() const {
  double mass = 0;
  for (const SampleAtom &one : atoms) mass += one.mass;
  return mass / volume();
}

double Sample::spacing() const {
  return std::pow(volume() / static_cast<double>(count()), 1.0 / dimensions);
}

void Sample::save_or_restore(Record &record) {
  record(dimensions, size[0], size[1], size[2], cutoff, kinetic_energy);
  record.each(atoms, [&](SampleAtom &one) {
    record(one.x[0], one.x[1], one.x[2], one.mass, one.type, one.groups, one.charge);
  });
  record.each(properties, [&](SampleProperty &one) { record(one.name, one.columns, one.values); });
}

}  // namespace cac
