#include "io/lookup/tally_words.h"

#include "io/format/counts.h"

namespace cutatlas {

Diagnostics tally_warnings(const LookupTally& tally, std::string_view thing) {
  Diagnostics warnings;
  const auto add = [&](std::size_t part, const std::string& what) {
    if (part > 0)
      warnings.push_back({{}, part_in_words(part, tally.rows, thing) + ": " + what, {}});
  };
  for (const Status status : {Status::invalid, Status::out_of_range, Status::no_data,
                              Status::infeasible, Status::unbounded, Status::no_life_limit}) {
    add(tally[status], reason_for(status));
  }
  add(tally.extrapolated, "the regime is extrapolated beyond the range of its law, and is marked");
  add(tally.short_lives, kShortLifeWarning);
  add(tally.unproved.count, tally.unproved.note());
  return warnings;
}

}  // namespace cutatlas
