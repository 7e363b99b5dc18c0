// What a finished atlas says, in a screenful for a process engineer.
#pragma once

#include <string>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct RunSummary {
  std::string text;
  Diagnostics warnings;
};

[[nodiscard]] RunSummary summarise_run(const AtlasReader& atlas, const AtlasPlan& plan);

// "62,668,800 cells and 1,275 optima".
[[nodiscard]] std::string contents_in_words(const AtlasPlan& plan);

}  // namespace cutatlas
