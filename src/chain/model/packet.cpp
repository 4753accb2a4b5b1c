#include "chain/model/packet.h"

#include <cmath>

#include "support/error.h"

namespace cac {

Packet::Packet(const Model &model, const Shape &shape)
    : shape_(shape), period_(model.mesh->ring() ? model.mesh->length() : 0) {
  const Particle host = model.mesh->at_or_before(shape.site);
  const double spacing = host.material().spacing, cutoff = model.cutoff_frequency(host.type());
  const auto span = static_cast<double>(host.span());
  if (shape.wavevector * span > 1) {
    throw InputError("k = ", shape.wavevector, " is beyond ", 1 / span, ", the most that span ",
                     span, " can carry. Lower k, or put the packet among the atoms");
  }
  if (cutoff == 0) {
    throw InputError("the chain has no stiffness at its spacing ", spacing,
                     ", so it carries no small waves. Compress it with a smaller spacing");
  }
  centre_ = host.position() + static_cast<double>(shape.site - host.site()) * spacing;
  wavevector_ = shape.wavevector * M_PI / spacing;
  const double phase = wavevector_ * host.bond_length() / 2;
  frequency_ = cutoff / span * std::sin(phase);
  group_velocity_ = cutoff * spacing / 2 * std::cos(phase);
}

// The carrier moves at the phase velocity and the envelope at the group velocity.
Packet::Motion Packet::at(double position) const {
  const double d = period_ > 0 ? std::remainder(position - centre_, period_) : position - centre_;
  const double z = d / shape_.width, envelope = shape_.amplitude * std::exp(-z * z);
  if (envelope == 0) return {0, 0};
  const double displacement = envelope * std::cos(wavevector_ * d);
  return {displacement, envelope * frequency_ * std::sin(wavevector_ * d) +
                            displacement * 2 * group_velocity_ * z / shape_.width};
}

}  // namespace cac
