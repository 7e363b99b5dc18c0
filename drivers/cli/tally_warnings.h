// What tables, lookups and exports say about the points that got no regime.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "engine/lookup/lookup_rows.h"

namespace cutatlas {

struct LookupSummary;

// What a command counts: 1,275 of "point".
struct Whole {
  std::size_t count = 0;
  std::string_view thing;
};

// "3 of 1,275 points: WHAT", unless `part` is 0.
void warn_of_part(std::size_t part, Whole whole, std::string_view what);

// The same, with what a status other than `optimal` means.
void warn_of_status(std::size_t part, Whole whole, Status status);

void warn_of_tally(const LookupTally& tally, std::string_view thing);

// The first bad rows, the materials that were not checked, and the tally.
void warn_of_rows(const LookupSummary& summary);

// "a regime for 3 of 4 rows".
[[nodiscard]] std::string regimes_in_words(const LookupTally& tally, std::string_view thing);

}  // namespace cutatlas
