// Scenarios as the rows of a CSV file or a workbook.
#pragma once

#include <cstddef>
#include <optional>

#include "io/job/value_reader.h"

namespace cutatlas {

constexpr std::size_t kMostScenarioRows = 100'000;

// `typed` is a path, or a table with the key `file` and how to read it. Gives the same scenarios
// as the job itself would write them: a list of names, and a list for each input. Nothing after an
// error.
[[nodiscard]] std::optional<JobValue> read_scenario_file(const JobValue& typed, const Job& job,
                                                         ValueReader& reader);

}  // namespace cutatlas
