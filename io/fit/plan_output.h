// A plan as a table to fill in, and in words.
#pragma once

#include <cstddef>
#include <string>

#include "engine/experiment/plan.h"
#include "engine/job/job.h"
#include "io/format/csv_writer.h"
#include "io/format/output_units.h"

namespace cutatlas {

// Its last column, the life, is empty: a length for drilling and a time for turning. The tests are
// numbered from `first_number`.
[[nodiscard]] std::string plan_csv(const Plan& plan, bool life_in_minutes, UnitSystem units,
                                   CsvDialect dialect, std::size_t first_number);

[[nodiscard]] std::string plan_text(const Plan& plan);
[[nodiscard]] std::string plan_json(const Plan& plan);

}  // namespace cutatlas
