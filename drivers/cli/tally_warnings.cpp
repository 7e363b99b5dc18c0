#include "drivers/cli/tally_warnings.h"

#include <fmt/core.h>

#include "drivers/cli/warnings.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

std::string part_in_words(std::size_t part, Whole whole) {
  return with_commas(part) + " of " + counted(whole.count, whole.thing);
}

}  // namespace

void warn_of_part(std::size_t part, Whole whole, std::string_view what) {
  if (part > 0) warn(fmt::format("{}: {}", part_in_words(part, whole), what));
}

void warn_of_status(std::size_t part, Whole whole, LookupStatus status) {
  warn_of_part(part, whole, reason_for(status));
}

void warn_of_tally(const LookupTally& tally, std::string_view thing) {
  const Whole whole{tally.rows, thing};
  for (const LookupStatus status :
       {LookupStatus::invalid, LookupStatus::out_of_range, LookupStatus::no_data,
        LookupStatus::infeasible, LookupStatus::unbounded, LookupStatus::no_life_limit}) {
    warn_of_status(tally[status], whole, status);
  }
  warn_of_part(tally.extrapolated, whole,
               "the regime is extrapolated beyond the range of its law, and is marked");
  warn_of_part(tally.short_lives, whole, kShortLifeWarning);
}

std::string regimes_in_words(const LookupTally& tally, std::string_view thing) {
  return "a regime for " + part_in_words(tally[LookupStatus::optimal], {tally.rows, thing});
}

}  // namespace cutatlas
