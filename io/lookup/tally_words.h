// What is said about the points that got no regime, or a doubtful one.
#pragma once

#include <string_view>

#include "engine/lookup/lookup_rows.h"

namespace cutatlas {

// "3 of 1,275 points: no regime is feasible", where `thing` is "point".
[[nodiscard]] Diagnostics tally_warnings(const LookupTally& tally, std::string_view thing);

}  // namespace cutatlas
