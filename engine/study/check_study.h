// Finds the values of a study that would make the job invalid.
#pragma once

#include "engine/model/model.h"

namespace cutatlas {

// Each requirement of the model that an axis, a scenario or a distribution breaks, located at the
// study's entry. The job is otherwise sound. Large grids are checked at their ends and on a sample;
// the solver reports any other bad point as `Status::invalid`.
[[nodiscard]] Diagnostics check_study(const Job& job);

[[nodiscard]] std::vector<FreeInput> uncertain_inputs(const StudySpec& study);

}  // namespace cutatlas
