// Which tool lives get a rung.
#pragma once

#include <span>
#include <vector>

#include "engine/handbook/draft.h"

namespace cutatlas {

// Minutes for a formula law and millimetres for the bell, unless the job's own rungs say otherwise.
[[nodiscard]] LifeMeasure life_measure(const Job& job);

[[nodiscard]] inline bool chooses_rungs(const Job& job) {
  return !job.rungs.life_fractions.empty() || !job.rungs.minutes.empty();
}

// The lives that are sensible at one point.
struct LifeWindow {
  double least = 0, most = 0;
  double centre = 0;  // The life to keep rungs near, where there are too many.

  [[nodiscard]] bool holds(double life) const { return life >= least && life <= most; }
};

// In both, `optima` are the point's optima for several objectives, the job's own first.
//
// A ladder ends at the regime of least time for a part: beyond it, changing tools takes more time
// than faster cutting saves. Where there is none, it ends at a twentieth of the longest life, or
// in minutes at a quarter of the optimum's. Gearbox steps are coarse, so they always go that far.
[[nodiscard]] LifeWindow sensible_lives(const Job& job, std::span<const Draft> optima);

// Longest first: the job's own rungs, or else the usual ones that are sensible and not beside an
// optimum.
[[nodiscard]] std::vector<double> rung_lives(const Job& job, std::span<const Draft> optima);

}  // namespace cutatlas
