// The kernels on the CPU, in the best instruction set that it has.
#pragma once

#include "chain/engine/executor.h"

namespace cac::cpu {

std::unique_ptr<Executor> make_executor();
const char *instruction_set();

// These two are for the styles that take one step at a time. Arrays start at the range's first
// particle; a range of bonds touches one particle more.

// Returns whether all the values are finite.
bool evaluate(Quantity quantity, const PlanView &plan, Range bonds, const double *x, double *out);

// Takes at most kTile bonds under local damping, or as many particles otherwise. Returns the energy
// that it adds.
double thermostat(const PlanView &plan, const Drive &drive, Range range, double *v);

}  // namespace cac::cpu
