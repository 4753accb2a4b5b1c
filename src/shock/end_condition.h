// What may act on an end of the matter.
#pragma once

namespace cac {

// A fixed end is one with the velocity 0.
enum class EndKind { kFree, kStress, kVelocity, kSemiperiodic, kAbsorbing };

}  // namespace cac
