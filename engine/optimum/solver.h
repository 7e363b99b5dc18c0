// The best regime at each point, proved, by the fastest method that the problem's structure allows.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/formula/point.h"
#include "engine/model/model.h"
#include "engine/model/status.h"

namespace cutatlas {

struct SolverOptions {
  std::optional<Objective> objective;         // In place of the job's.
  std::optional<double> spindle_speed, feed;  // Holds that decision.
  bool general_only = false;                  // Ignores all structure: the check on the fast paths.
  std::size_t budget = 100'000;               // The most regions of a branch and bound.
};

struct Proof {
  const char* method = "";  // "structure", "enumeration" or "branch_and_bound".
  double gap = 0;           // See `is_proved`.
};

// A row for each point. Numbers are NaN, and masks 0, where the status is not `optimal`.
struct Optima {
  std::vector<Status> status;
  std::vector<double> spindle_speed, feed, tool_life, objective;
  std::vector<LimitMask> binding;
  std::vector<double> gap;  // Whatever the status.
};

// One optimum with its reasons.
struct Optimum {
  Status status = Status::infeasible;
  Regime regime;
  double tool_life = 0;
  double objective = 0;
  LimitMask binding = 0;

  // For each limit, the per cent gained in the objective for one per cent more room. NaN
  // where the gain has no slope.
  std::vector<double> shadow_prices;
  LimitMask conflict = 0;  // If infeasible: a smallest set of limits that cannot hold together.
  std::string advice;      // If unbounded: the kind of limit that would close the problem.
  Proof proof{};
};

// A point's answer does not depend on the other points of its batch. Not for two threads at once:
// give each a copy, which shares the analysis of the model and is cheap to make.
class Solver {
 public:
  explicit Solver(const Model& model, const SolverOptions& options = {});
  Solver(const Solver& other);
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  // Any number of points; some hundreds fill the vector lanes. Valid until the next call.
  const Optima& solve(const Points& points);

  // Slower, by some microseconds or more: for one point, or for those that a user will ask about.
  // If `rival` is feasible, the optimum is no worse.
  [[nodiscard]] Optimum explain(const Point& point, std::optional<Regime> rival = {});

 private:
  class Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace cutatlas
