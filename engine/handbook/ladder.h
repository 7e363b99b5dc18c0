// What a handbook prints for one size: regimes from the longest life to the fastest sensible one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/formula/point.h"
#include "engine/model/model.h"
#include "engine/model/outer_grid.h"
#include "engine/model/status.h"

namespace cutatlas {

// In the order of their values.
inline constexpr std::array kObjectives{Objective::cost, Objective::part_time, Objective::energy,
                                        Objective::tool_life, Objective::feed_rate};

using ObjectiveSet = std::uint8_t;

[[nodiscard]] constexpr ObjectiveSet objective_bit(Objective objective) {
  return static_cast<ObjectiveSet>(1U << static_cast<unsigned>(objective));
}

// A regime that can be set on the machine, and that keeps every limit as it stands.
struct Rung {
  Regime regime;
  double printed_feed = 0;    // The same feed in the handbook's unit of length: a round number.
  ObjectiveSet best_for = 0;  // The objectives whose optimum this rung stands for.
  LimitMask binding = 0;      // The limits that bound it before it was rounded.
  bool extrapolated = false;
};

struct Ladder {
  Status status = Status::optimal;
  LimitMask conflict = 0;  // If infeasible.
  double effective_machinability = 0;
  std::size_t first_rung = 0, rung_count = 0;  // No rungs unless the status is `optimal`.
  bool misses_rungs = false;                   // Some rung that the job asks for is out of reach.
  double gap = 0;                              // Of the job's own optimum; see `is_proved`.
};

// Where a job sweeps a stock, the rungs of a ladder are the passes of its plan.
struct PassPlace {
  std::string_view kind;
  double diameter = 0, depth = 0;
};

// The ladders of a run of outer points. Each one's rungs go from the slowest to the fastest.
struct Ladders {
  PointList points;
  std::vector<Ladder> ladders;
  std::vector<Rung> rungs;
  std::vector<PassPlace> passes;            // One for each rung, or none.
  std::vector<std::vector<double>> values;  // For each quantity of the model, one for each rung.
};

// The job's own optimum at a run of points, as an atlas holds it.
struct KnownOptima {
  std::vector<Status> status;  // Never `no_life_limit`: the binding limits tell that.
  std::vector<double> spindle_speed, feed;
  std::vector<LimitMask> binding, conflict;
  std::vector<double> gap;  // Empty where an atlas has none.
};

}  // namespace cutatlas
