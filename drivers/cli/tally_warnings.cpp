#include "drivers/cli/tally_warnings.h"

#include <fmt/core.h>

#include "drivers/cli/warnings.h"

namespace cutatlas {

void warn_of_tally(const LookupTally& tally, const char* things) {
  const auto warn_of = [&](std::size_t count, const char* what) {
    if (count > 0) warn(fmt::format("{} of {} {}: {}", count, tally.rows, things, what));
  };
  warn_of(tally[LookupStatus::invalid], "no regime, as they are invalid");
  warn_of(tally[LookupStatus::out_of_range], "no regime, as they lie outside the job's grid");
  warn_of(tally[LookupStatus::infeasible], "no regime is feasible");
  warn_of(tally[LookupStatus::unbounded],
          "no regime, as nothing bounds the optimum; add a feed, finish or speed limit");
  warn_of(tally[LookupStatus::no_life_limit],
          "no regime, as only tool_survives bounds the optimum; add a life limit, such as "
          "life = \"tool_life_time >= 15\" in [limits]");
  warn_of(tally.extrapolated, "the regime lies outside the tested range, and is marked");
}

}  // namespace cutatlas
