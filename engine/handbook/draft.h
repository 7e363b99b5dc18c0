// A rung while its ladder is being made.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/handbook/ladder.h"

namespace cutatlas {

// Rungs are lives in millimetres fed, or in minutes of cutting.
enum class LifeMeasure : std::uint8_t { length, minutes };

[[nodiscard]] inline double feed_rate_of(Regime regime) {
  return regime.spindle_speed * regime.feed;
}

// Steps such as 500 x 0.14 and 250 x 0.28 give one feed rate, but for the last bit.
[[nodiscard]] inline bool as_fast(Regime regime, Regime other) {
  return feed_rate_of(regime) >= feed_rate_of(other) * (1 - 1e-12);
}

[[nodiscard]] inline double life_in(LifeMeasure measure, double tool_life, Regime regime) {
  return measure == LifeMeasure::length ? tool_life : tool_life / feed_rate_of(regime);
}

// The regime that is best for `aim` among those that last `least_life`.
struct Draft {
  std::size_t point = 0;
  Objective aim = Objective::feed_rate;
  double least_life = 0;  // This and `life` are in the ladder's measure.
  double life = 0;
  Rung rung;
};

// The point of each draft, `copies` times in a row.
[[nodiscard]] PointList points_of(std::span<const Draft> drafts, const PointList& points,
                                  std::size_t copies = 1);

// The column of a quantity among the outputs of `RegimeEvaluator(model)`.
[[nodiscard]] std::size_t column_of(const Model& model, std::string_view quantity);

}  // namespace cutatlas
