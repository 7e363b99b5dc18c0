// What a finished atlas says, in a screenful for a process engineer.
#pragma once

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// To standard output, and its warnings to standard error.
void print_summary(const AtlasReader& atlas, const AtlasPlan& plan);

}  // namespace cutatlas
