#include "engine/handbook/gearbox_front.h"

#include <algorithm>
#include <array>

#include "engine/handbook/dial.h"

namespace cutatlas {

bool has_step_pairs(const Machine& machine) {
  return !fixed_settings(machine.spindle_speed).empty() && !fixed_settings(machine.feed).empty();
}

GearboxFront::GearboxFront(const Model& model, LifeMeasure measure)
    : measure_(measure), evaluator_(model, std::array{model.quantity("tool_life").node}) {
  const std::vector<double> feeds = fixed_settings(model.job().machine.feed);
  std::vector<Regime> pairs;
  for (const double speed : fixed_settings(model.job().machine.spindle_speed)) {
    for (const double feed : feeds) pairs.push_back({speed, feed});
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](Regime a, Regime b) { return feed_rate_of(a) > feed_rate_of(b); });
  for (const Regime pair : pairs) {
    speeds_.push_back(pair.spindle_speed);
    feeds_.push_back(pair.feed);
  }
}

std::vector<Draft> GearboxFront::at(const PointList& points, std::size_t index) {
  const Point point = points.view().at(index);
  const Outcomes& outcomes =
      evaluator_.evaluate(Points::repeat(point, speeds_.size()), speeds_, feeds_);
  std::vector<Draft> front;
  for (std::size_t i = 0; i < speeds_.size(); ++i) {
    if (outcomes.broken[i] != 0) continue;
    const Regime pair{speeds_[i], feeds_[i]};
    const double life = life_in(measure_, outcomes.values[0][i], pair);
    if (!front.empty()) {
      if (life <= front.back().life) continue;
      if (as_fast(pair, front.back().rung.regime)) front.pop_back();
    }
    front.push_back(
        {.point = index, .life = life, .rung = {.regime = pair, .binding = outcomes.binding[i]}});
  }
  return front;
}

}  // namespace cutatlas
