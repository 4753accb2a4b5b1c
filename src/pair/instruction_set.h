// Which of the compiled instruction sets the kernels run with.
#pragma once

#include <string>

namespace cac::pair {

// Its name, such as "AVX2".
std::string instruction_set();

// Whether its vectors hold a quad. The kernels need that.
bool has_vectors();

// How many floats those vectors hold.
int vector_lanes();

// Chooses one by name for the whole process. Throws if this processor or this build lacks it.
void use_instruction_set(const std::string &name);

}  // namespace cac::pair
