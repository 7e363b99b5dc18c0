// Shadow prices for many optima at once, where no kink or step can have a part in them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/model.h"

namespace cutatlas {

// For the job's own objective, with no decision held. They are those of `ShadowPrices`.
class SmoothPrices {
 public:
  explicit SmoothPrices(const Model& model);

  // At most `BatchEvaluator::kLanes` points.
  void set_optima(const Points& points, std::span<const double> spindle_speed,
                  std::span<const double> feed);

  // One for each limit; empty where it takes `ShadowPrices` to tell.
  [[nodiscard]] std::vector<double> at(std::size_t lane, LimitMask binding) const;

 private:
  const Model& model_;
  LimitMask kinked_ = 0;                  // By a spindle's curve, which has no step.
  std::optional<BatchEvaluator> slopes_;  // Nothing if any other formula has a seam.
};

}  // namespace cutatlas
