#include "drivers/cli/tally_warnings.h"

#include <fmt/core.h>

#include "drivers/cli/warnings.h"
#include "io/format/counts.h"
#include "io/lookup/tally_words.h"

namespace cutatlas {

void warn_of_part(std::size_t part, Whole whole, std::string_view what) {
  if (part > 0) warn(fmt::format("{}: {}", part_in_words(part, whole.count, whole.thing), what));
}

void warn_of_status(std::size_t part, Whole whole, LookupStatus status) {
  warn_of_part(part, whole, reason_for(status));
}

void warn_of_tally(const LookupTally& tally, std::string_view thing) {
  warn(tally_warnings(tally, thing));
}

std::string regimes_in_words(const LookupTally& tally, std::string_view thing) {
  return "a regime for " + part_in_words(tally[LookupStatus::optimal], tally.rows, thing);
}

}  // namespace cutatlas
