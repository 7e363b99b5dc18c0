#include "drivers/cli/tally_warnings.h"

#include <fmt/core.h>

#include "drivers/cli/warnings.h"
#include "engine/base/words.h"
#include "io/format/counts.h"
#include "io/lookup/answer_queries.h"
#include "io/lookup/tally_words.h"

namespace cutatlas {

void warn_of_part(std::size_t part, Whole whole, std::string_view what) {
  if (part > 0) warn(fmt::format("{}: {}", part_in_words(part, whole.count, whole.thing), what));
}

void warn_of_status(std::size_t part, Whole whole, Status status) {
  warn_of_part(part, whole, reason_for(status));
}

void warn_of_tally(const LookupTally& tally, std::string_view thing) {
  warn(tally_warnings(tally, thing));
}

void warn_of_rows(const LookupSummary& summary) {
  for (const std::string& problem : summary.problems) warn(problem);
  if (const std::size_t more = summary.problem_count - summary.problems.size(); more > 0) {
    warn(fmt::format("{} more rows have such faults, and each says why", more));
  }
  if (!summary.unchecked.empty()) {
    std::vector<std::string> names;
    for (const std::string& name : summary.unchecked) names.push_back("'" + name + "'");
    if (names.size() > LookupSummary::kMostProblems) names.back() = "more";
    warn(
        fmt::format("the table's materials were not checked against the job's law: {}; a built-in "
                    "job such as 'drilling' goes by the material",
                    list_in_words(names)));
  }
  warn_of_tally(summary.tally, "row");
}

std::string regimes_in_words(const LookupTally& tally, std::string_view thing) {
  return "a regime for " + part_in_words(tally[Status::optimal], tally.rows, thing);
}

}  // namespace cutatlas
