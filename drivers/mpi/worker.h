// The side of every rank but 0.
#pragma once

#include "drivers/mpi/world.h"

namespace cutatlas {

// Does as rank 0 says, until it is dismissed. It prints nothing: rank 0 reports its failures.
void serve(const World& world);

}  // namespace cutatlas
