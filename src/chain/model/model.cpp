#include "chain/model/model.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace cac {

void Model::set_mesh(std::shared_ptr<const Mesh> new_mesh) {
  mesh = std::move(new_mesh);
  const Zones parts = zones();
  for (const Side side : {kLeft, kRight}) drive.ends[side].bond = parts.repeated_bond(side);
}

double Model::cutoff_frequency(int type) const {
  const Material &material = mesh->materials()[type];
  const double stiffness = field->law(type).stiffness(material.spacing);
  return stiffness > 0 ? 2 * std::sqrt(stiffness / (material.mass * units.mvv2e)) : 0;
}

void Model::check_timestep() const {
  double highest = 0;
  for (const Segment &segment : mesh->segments()) {
    highest = std::max(highest, cutoff_frequency(segment.type) / static_cast<double>(segment.span));
  }
  if (timestep > 0 && highest * timestep < 2) return;
  throw InputError("the timestep ", timestep, " is not between 0 and the stability limit ",
                   2 / highest, " of this chain. Use about a sixteenth of the limit");
}

bool Model::plans_like(const Model &other) const {
  const auto driven = [](const Model &model, Side side) {
    return model.drive.ends[side].kind == EndKind::kVelocity;
  };
  return mesh == other.mesh && field == other.field && thermal == other.thermal &&
         damping == other.damping && timestep == other.timestep &&
         driven(*this, kLeft) == driven(other, kLeft) &&
         driven(*this, kRight) == driven(other, kRight);
}

}  // namespace cac
