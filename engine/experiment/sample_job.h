// A table of tests that a job computes, so that a simple law can be fitted to a complicated one.
#pragma once

#include <string>

#include "engine/experiment/test_region.h"
#include "engine/fit/trials.h"
#include "engine/model/model.h"

namespace cutatlas {

// Up to seven values of each axis of the job's grid, at the machinability nearest to 1. Speeds and
// feeds come from `ranges`, or else the grid, or else the region that a plan would test.
[[nodiscard]] Trials sample_job(const Model& model, const std::string& quantity,
                                const RegimeRanges& ranges);

}  // namespace cutatlas
