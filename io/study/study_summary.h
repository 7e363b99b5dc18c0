// What `run` says about a finished study.
#pragma once

#include <string>
#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

class AtlasReader;

struct StudySummary {
  std::vector<std::string> lines;  // The three inputs that matter most, and what was solved.
  Diagnostics warnings;
};

// Read from the file, so that it also covers resumed and merged work. Empty if the job has no
// study. `model` is that of the atlas's job; the atlas is whole, not a shard.
[[nodiscard]] StudySummary summarise_study(const AtlasReader& atlas, const Model& model);

}  // namespace cutatlas
