// Looks for a feasible cell, at a regime that the machine can set, that beats its optimum.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/verify/inspection.h"

namespace cutatlas {

// The objective's surface and `violations`, if the atlas has both; else nothing.
[[nodiscard]] std::vector<std::string> challenging_surfaces(const Inspection& inspection);

// Every cell of those surfaces, whose chunks it checks as it goes. Without them, it computes the
// cells of a sample of the outer points. Returns how many feasible cells it compared.
std::size_t challenge_optima(Inspection& inspection);

}  // namespace cutatlas
