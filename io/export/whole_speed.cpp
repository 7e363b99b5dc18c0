#include "io/export/whole_speed.h"

#include <cmath>

#include "engine/handbook/dial.h"

namespace cutatlas {

std::optional<Regime> WholeSpeeds::near(const GridEntry& entry) {
  if (entry.model != model_ || !evaluator_) {
    model_ = entry.model;
    evaluator_.emplace(*model_, std::span<const NodeId>());
  }
  constexpr double kNoise = 1 + 1e-10;  // A value this close below a round one is that one.
  const Job& job = model_->job();
  const double feed = entry[kFeedIndex];
  std::vector<double> feeds{feed};
  const auto below = [&](double value, double step) {
    return std::floor(value * kNoise / step) * step;
  };
  if (job.tool.kind != "tap") {
    const double finest = 1e-7 * length_unit_;  // The last of a control's eight digits.
    feeds = {below(feed, finest), below(feed, finest) + finest, feed};
    if (fixed_settings(job.machine.feed).empty()) {
      const double step = length_unit_ == 1 ? 1e-5 : 1e-6 * length_unit_;
      feeds.insert(feeds.begin(), below(feed, step));
      for (const double share : {0.999, 1.001, 0.99, 1.01, 0.95}) {
        feeds.push_back(below(share * feed, step));
      }
    }
  }
  const double slower = below(entry[kSpindleSpeedIndex], 1);
  for (const double tried : feeds) {
    for (const double speed : {slower, slower + 1}) {
      const Regime regime{speed, tried};
      if (speed > 0 && tried > 0 && evaluator_->evaluate(entry.point, regime).broken[0] == 0) {
        return regime;
      }
    }
  }
  return std::nullopt;
}

}  // namespace cutatlas
