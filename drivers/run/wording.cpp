#include "drivers/run/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"
#include "engine/model/outer_grid.h"

namespace cutatlas {

std::string duration_in_words(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", std::max(seconds, 0.1));
  const long long whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  if (whole < 48 * 3600LL) return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
  return counted(whole / (24 * 3600LL), "day");
}

std::string contents_in_words(const AtlasPlan& plan) {
  const Job& job = plan.model().job();
  std::vector<std::string> contents;
  if (plan.surface_cells() > 0) contents.push_back(counted(plan.surface_cells(), "cell"));
  contents.push_back(counted(outer_count(job.grid), "optimum", "optima"));
  if (job.study) {
    const std::size_t scenarios = job.study->scenario_count();
    contents.push_back(scenarios > 0 ? "a study of " + counted(scenarios, "scenario") : "a study");
  }
  return list_in_words(contents);
}

}  // namespace cutatlas
