// The decision axes on which surfaces are sampled.
#pragma once

#include <vector>

#include "engine/model/family.h"
#include "engine/model/model.h"

namespace cutatlas {

struct DecisionAxes {
  std::vector<double> spindle_speed, feed;
};

// The job's own axes. One that it leaves out is the gearbox's steps, if there are any; or else up
// to 100 round numbers, from half the least optimum or peak to one and a half times the greatest.
[[nodiscard]] DecisionAxes decision_axes(const Model& model);

// The same for a sample of the members together. Steps serve only if each has the same.
[[nodiscard]] DecisionAxes decision_axes(const Family& family);

}  // namespace cutatlas
