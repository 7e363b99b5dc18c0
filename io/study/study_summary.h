// What `run` says about a finished study.
#pragma once

#include <string>
#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

class AtlasPlan;
class AtlasReader;

struct StudySummary {
  std::vector<std::string> lines;  // The three inputs that matter most, and what was solved.
  Diagnostics warnings;
};

// Empty if the job has no study. The atlas is whole, and follows `plan`; it may have been resumed
// or merged.
[[nodiscard]] StudySummary summarise_study(const AtlasReader& atlas, const AtlasPlan& plan);

}  // namespace cutatlas
