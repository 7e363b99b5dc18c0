// What the corrections of a bell-law job really do at a point.
#pragma once

#include <optional>

#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

// The floating machinability index moves speed and feed together, so the factors by which the peak
// moves differ from those that the job asks for.
struct CorrectionEffect {
  double effective_machinability;
  double asked_speed, asked_feed;
  double speed, feed;
};

// Nothing for a job with no corrections, or with another law.
[[nodiscard]] std::optional<CorrectionEffect> correction_effect(const Model& model,
                                                                const Point& point);

}  // namespace cutatlas
