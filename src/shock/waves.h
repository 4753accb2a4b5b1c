// Picks one front out of a wave that may have split, or that a release is chasing.
#pragma once

#include "shock/front_fit.h"

namespace cac {

// By order of arrival: the first is the foremost, such as an elastic precursor.
enum class Wave { kFirst, kLast };

// As fit_front, for a compression that runs to the right. The offset is from the middle of the
// whole row.
std::optional<Front> fit_wave(const BinnedVelocities &bins, Wave wave);

}  // namespace cac
