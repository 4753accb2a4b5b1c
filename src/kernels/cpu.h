// The kernels on the CPU, in the best instruction set that it has.
#pragma once

#include "kernels/executor.h"

namespace cac::cpu {

std::unique_ptr<Executor> make_executor();
const char *instruction_set();

// For the styles that take one step at a time. Arrays start at the range's first particle; a range
// of bonds reads one particle more.
void evaluate(Quantity quantity, const PlanView &plan, Range bonds, const double *x, double *out);

// Takes a range of bonds under local damping and of particles otherwise. Adds each particle's gain
// in v² to `heat`.
void thermostat(const PlanView &plan, const Drive &drive, Range range, double *v, double *heat);

}  // namespace cac::cpu
