// Finds what is wrong with a job's formulas and figures.
#pragma once

#include <memory>

#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

// Adds every fault in the formulas, and each requirement that fails somewhere on the outer grid,
// and is null if it adds any. Takes a job that is only partly read. The model's warnings join the
// job's. A grid of more than a few million outer points is sampled; the solver reports any other
// bad point as `Status::invalid`.
[[nodiscard]] std::shared_ptr<const Model> checked_model(Job job, Diagnostics& faults);

// Throws InputError if a variable has neither an axis nor a default. Whatever sweeps a grid asks
// it.
void require_whole_grid(const Model& model);

// Each requirement that fails at any of the points, once, with the first point where it does.
[[nodiscard]] Diagnostics check_points(const Model& model, const Points& points);

}  // namespace cutatlas
