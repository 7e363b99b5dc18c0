// What lookups and exports say about the points that got no regime.
#pragma once

#include "engine/lookup/lookup_rows.h"

namespace cutatlas {

// `things` is what was counted: "rows".
void warn_of_tally(const LookupTally& tally, const char* things);

}  // namespace cutatlas
