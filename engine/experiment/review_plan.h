// What a shop should know before it spends tools on a plan.
#pragma once

#include "engine/experiment/plan.h"

namespace cutatlas {

// Warns of tests that the job's life law does not cover, and of the job's corrections.
void warn_of_guesses(const Model& model, Plan& plan);

// Simulates the plan with the usual scatter, and warns if its results would often fix no bell.
void warn_of_hidden_peak(Plan& plan);

}  // namespace cutatlas
