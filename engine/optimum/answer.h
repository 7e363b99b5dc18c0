// Everything that a user may ask about one point.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/optimum/solver.h"

namespace cutatlas {

// One regime, worked out.
struct Assessment {
  std::vector<double> values;  // One for each of the model's quantities.
  LimitMask broken = 0;        // With the gaps between gearbox steps.
  LimitMask binding = 0;
  bool extrapolated = false;
};

// How much better the optimum is than a given regime; below 0 where that regime breaks a limit.
struct Saving {
  double amount = 0;  // In the objective's unit.
  double percent = 0;
};

struct Answer {
  Point point;
  Optimum optimum;                  // With a decision held, if just one is.
  std::optional<Assessment> best;   // Of the optimum, if there is one.
  std::optional<Assessment> given;  // If both decisions are held.
  std::optional<Saving> saving;
  std::vector<Pass> passes{};  // Of a plan; `best` then has its totals, and the rest of its finish.

  // What the answer is about: the given regime if there is one, else the optimum.
  [[nodiscard]] const std::optional<Assessment>& subject() const { return given ? given : best; }
  [[nodiscard]] Status status() const;
};

// Throws InputError where the model does not hold at the point.
[[nodiscard]] Answer answer_for(const Model& model, const Point& point,
                                std::optional<double> spindle_speed, std::optional<double> feed);

}  // namespace cutatlas
