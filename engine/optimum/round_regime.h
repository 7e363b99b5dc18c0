// A regime as people read it, and type it back.
#pragma once

#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

struct RoundRegime {
  Regime regime;   // In the engine's units.
  int digits = 0;  // The significant digits that show it whole.
};

// The nearest regime of `digits` significant digits that keeps every limit, or of as few more as
// that takes. The feed is round in `feed_unit`, which is in mm/rev. One that breaks a limit
// already is simply rounded.
[[nodiscard]] RoundRegime round_to_feasible(const Model& model, const Point& point, Regime exact,
                                            int digits, double feed_unit = 1);

}  // namespace cutatlas
