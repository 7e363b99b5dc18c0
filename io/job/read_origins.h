// [material] and [sources]: what a job's figures are for, and where they come from.
#pragma once

#include "engine/job/job.h"
#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

void read_material(const JobValue& document, Combination& combination, ValueReader& reader);
void read_sources(const JobValue& document, Job& job, ValueReader& reader);

}  // namespace cutatlas
