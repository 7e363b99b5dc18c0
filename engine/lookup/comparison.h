// How the regime that a shop runs today compares with the optimum.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "engine/lookup/lookup_rows.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

// Numbers are NaN where there is nothing to compare.
struct GivenRegime {
  static constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

  LimitMask violations = 0;  // With the gaps between gearbox steps.
  double tool_life = kNone;
  double objective = kNone;  // Not where the tool would not survive: it then has no meaning.
  double saving = kNone;     // Below 0 only where the given regime breaks a limit.
  double saving_percent = kNone;
};

// Not for two threads at once; copy it.
class GivenRegimeJudge {
 public:
  explicit GivenRegimeJudge(const Model& model);

  // A row with a NaN decision, or with a point that is invalid or out of range, is left blank.
  [[nodiscard]] std::vector<GivenRegime> compare(const Points& points,
                                                 std::span<const double> spindle_speed,
                                                 std::span<const double> feed,
                                                 const LookupRows& optima);

 private:
  const Model& model_;
  RegimeEvaluator evaluator_;
};

struct SavingTotal {
  std::size_t rows = 0;      // That have a saving.
  std::size_t breaking = 0;  // Of all rows, those whose given regime breaks a limit.
  double given = 0, saving = 0;

  void add(const GivenRegime& regime);
  void add(const SavingTotal& other);
};

}  // namespace cutatlas
