// A table with a row for each reading of wear.
#pragma once

#include <cstddef>
#include <vector>

#include "io/fit/read_trials.h"
#include "io/fit/trial_cells.h"

namespace cutatlas {

// Fills in the curves of `result`, and returns a trial for each that gives a life. A curve is the
// rows of one test or tool; without such a column, a new one starts where the conditions change or
// the age goes back.
[[nodiscard]] std::vector<Trial> read_wear_curves(const Table& table, const Columns& columns,
                                                  const std::vector<std::size_t>& rows,
                                                  const std::string& limit, TrialCells& cells,
                                                  TrialTable& result);

// Whether the rows follow tools as they wear, so that their ages must not be taken for lives.
[[nodiscard]] bool looks_like_wear_curves(const Table& table, const Columns& columns);

}  // namespace cutatlas
