// The uncertain inputs of a study, their correlations, and how they are sampled.
#pragma once

#include "io/job/value_reader.h"

namespace cutatlas {

// From the job's table [study].
void read_uncertainty(const JobValue& table, const Job& job, StudySpec& study, ValueReader& reader);

}  // namespace cutatlas
