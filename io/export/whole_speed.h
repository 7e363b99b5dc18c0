// A control rounds S to a whole number, and an optimum that lies on a limit may not survive that.
#pragma once

#include <optional>

#include "engine/model/regime_evaluator.h"
#include "io/export/export_grid.h"

namespace cutatlas {

class WholeSpeeds {
 public:
  explicit WholeSpeeds(UnitSystem units) : length_unit_(output_unit("mm", units).size) {}

  // A regime close to the entry's that keeps every limit, with a whole speed and, but for a tap, a
  // feed of few digits. Nothing if there is none.
  [[nodiscard]] std::optional<Regime> near(const GridEntry& entry);

 private:
  double length_unit_;
  const Model* model_ = nullptr;
  std::optional<RegimeEvaluator> evaluator_;
};

}  // namespace cutatlas
