#include "drivers/cli/tally_warnings.h"

#include <fmt/core.h>

#include "drivers/cli/warnings.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

std::string part_in_words(std::size_t part, Whole whole) {
  return with_commas(part) + " of " + counted(whole.count, whole.thing);
}

std::string_view meaning_of_status(LookupStatus status) {
  switch (status) {
    case LookupStatus::optimal:
      break;
    case LookupStatus::infeasible:
      return "no regime is feasible";
    case LookupStatus::unbounded:
      return "no regime, as nothing bounds the optimum; add a feed, finish or speed limit";
    case LookupStatus::no_life_limit:
      return "no regime, as only tool_survives bounds the optimum; add a life limit, such as "
             "life = \"tool_life_time >= 15\" in [limits]";
    case LookupStatus::out_of_range:
      return "no regime outside the job's grid";
    case LookupStatus::invalid:
      return "no regime, as the input is invalid";
  }
  return {};
}

}  // namespace

void warn_of_part(std::size_t part, Whole whole, std::string_view what) {
  if (part > 0) warn(fmt::format("{}: {}", part_in_words(part, whole), what));
}

void warn_of_status(std::size_t part, Whole whole, LookupStatus status) {
  warn_of_part(part, whole, meaning_of_status(status));
}

void warn_of_tally(const LookupTally& tally, std::string_view thing) {
  const Whole whole{tally.rows, thing};
  for (const LookupStatus status :
       {LookupStatus::invalid, LookupStatus::out_of_range, LookupStatus::infeasible,
        LookupStatus::unbounded, LookupStatus::no_life_limit}) {
    warn_of_status(tally[status], whole, status);
  }
  warn_of_part(tally.extrapolated, whole,
               "the regime lies outside the tested range, and is marked");
}

std::string regimes_in_words(const LookupTally& tally, std::string_view thing) {
  return "a regime for " + part_in_words(tally[LookupStatus::optimal], {tally.rows, thing});
}

}  // namespace cutatlas
