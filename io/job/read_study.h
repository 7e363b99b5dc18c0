// The [study] table of a job.
#pragma once

#include <optional>

#include "engine/job/job.h"
#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

// The rest of `job` is already read. A file of scenarios is folded into `study`, so that the
// resolved job stands alone. Nothing after an error.
[[nodiscard]] std::optional<StudySpec> read_study(JobValue& study, const Job& job,
                                                  ValueReader& reader);

}  // namespace cutatlas
