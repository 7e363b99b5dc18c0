#include <fmt/core.h>

#include "engine/experiment/designs.h"
#include "engine/experiment/levels.h"

namespace cutatlas {

std::vector<Trial> factorial_tests(const Model& model, const Point& point,
                                   const RegimeRanges& ranges, std::size_t levels) {
  // On a gearbox, a limit may cut a corner off the nearest steps; more steps give other boxes.
  for (std::size_t steps = levels; steps <= 2 * levels; ++steps) {
    const std::optional<RegimeBox> box =
        TestRegion(model, point, ranges, steps).largest_box(levels);
    if (!box) continue;
    std::vector<Trial> tests;
    for (const double speed : spread_over(box->speeds, levels)) {
      for (const double feed : spread_over(box->feeds, levels)) {
        tests.push_back(trial_at(point, {speed, feed}));
      }
    }
    return tests;
  }
  throw InputError(fmt::format("at {0} the job's limits and steps leave no {1} speeds by {1} feeds",
                               point_in_words(point), levels),
                   "--design d-optimal makes the most of whatever is allowed");
}

}  // namespace cutatlas
