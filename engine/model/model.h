// A job compiled to one graph: its quantities, its limits and its criterion.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/formula/graph.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/job/job.h"

namespace cutatlas {

// Bit i stands for limit i of a model.
using LimitMask = std::uint64_t;

// The gaps between gearbox steps. They appear only in conflicts and in `Model::off_steps`.
constexpr LimitMask kSpeedSteps = LimitMask{1} << 62U;  // "machine_spindle_speed_steps"
constexpr LimitMask kFeedSteps = LimitMask{1} << 63U;   // "machine_feed_steps"

// In a conflict: the depths that the passes may take do not add up to the stock.
constexpr LimitMask kPassDepths = LimitMask{1} << 61U;  // "pass_depths"

constexpr double kLeastLife = 1;                // mm: the bound of `tool_survives`.
constexpr double kFeasibilityTolerance = 1e-9;  // A limit holds where `excess` is at most this,
constexpr double kBindingTolerance = 1e-7;      // and binds where it is also at least minus this.

// An input that stays a variable, so that each point can give it a value of its own.
struct FreeInput {
  std::string key;     // As in `JobInput`. A machine figure that the job lacks gains its limit.
                       // Empty for one that only keeps its place.
  bool scale = false;  // The value multiplies the job's own instead of replacing it.
};

struct Quantity {
  std::string name;
  std::string unit;  // As the contract spells it; the job's currency for cost; "" where unknown.
  std::string long_name;
  bool is_response = false;  // The job defines it, or it is `power`.
  NodeId node = 0;
};

// lesser <= greater, whichever way round the user wrote it.
struct Limit {
  std::string name;
  std::string text;  // The inequality as written, or as the machine implies it.
  NodeId lesser = 0;
  NodeId greater = 0;
  NodeId size = 0;    // What one per cent of room is a per cent of: the larger side, as a rule.
  NodeId excess = 0;  // (lesser - greater) / size. NaN breaks the limit.

  // Of a spindle's curve: `greater` is `peak` times this curve, which rises to 1 at most.
  std::vector<CurveKnot> curve{};
  NodeId peak = 0;
};

// The five figures of the bell law, at the effective machinability. All are free of the decisions.
struct BellNodes {
  NodeId peak_life, peak_speed, peak_feed, speed_width, feed_width;
};

// per_wear / tool_life + per_time / feed_rate + fixed. All are free of the decisions.
struct Criterion {
  NodeId per_wear, per_time, fixed;
};

// What must hold at a point before anything is computed there, such as a width above 0.
struct Requirement {
  NodeId holds = 0;  // 1 where it is met.
  NodeId value = 0;  // The figure to quote.
  std::string subject, rule, hint;
  Place place;
  bool is_check = false;        // A job's own check has no figure to quote.
  bool asks_for_value = false;  // That a variable is given; nor has this one a figure.
};

class Model;

// One kind of pass, as a job of its own. Its cost and time leave out what counts once.
struct PassModel {
  std::string kind;
  std::shared_ptr<const Model> model;
  NodeId least_depth = 0, most_depth = 0;  // In its own graph.
};

// What a job with [passes] needs to divide a stock.
struct Planning {
  std::size_t stock = 0;         // Its slot.
  std::vector<PassModel> kinds;  // The last is the finish; any other is rough.
  NodeId valid = 0;              // 1 where a stock is given and every requirement is met.
  std::vector<NodeId> once;      // The cost, part_time and energy that count once for the part.
  std::vector<std::pair<std::size_t, NodeId>> defaults;  // By slot: all that are free of the depth.
};

// One pass of a plan. The first carries what counts once, so that passes add up to the totals.
struct Pass {
  std::string_view kind;  // "rough" or "finish".
  double diameter = 0;    // Where it starts.
  double depth = 0;
  std::vector<double> values;  // One for each of the model's quantities.
  LimitMask binding = 0;
  bool extrapolated = false;
};

// Immutable, so threads may share it. Evaluators and solvers refer to it: it must outlive them.
class Model {
 public:
  // Throws InputError with every fault in the formulas.
  explicit Model(Job job, std::vector<FreeInput> free_inputs = {});

  // Adds the faults to `faults` instead. If there are any, only `requirements()` may be used.
  Model(Job job, Diagnostics& faults);

  [[nodiscard]] const Job& job() const { return job_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const std::vector<FreeInput>& free_inputs() const { return free_inputs_; }

  // spindle_speed, feed, cutting_speed, feed_rate, tool_life, tool_life_time, cost, part_time,
  // energy, then the responses. The life is the law's own, also below `kLeastLife`.
  [[nodiscard]] const std::vector<Quantity>& quantities() const { return quantities_; }
  [[nodiscard]] const Quantity* find_quantity(std::string_view name) const;  // Or its symbol.
  [[nodiscard]] const Quantity& quantity(std::string_view name) const;       // Throws InputError.
  [[nodiscard]] const Quantity& objective() const { return quantity(name_of(job_.objective)); }

  // The job's limits, the machine's, those that only its passes have, then `tool_survives`.
  [[nodiscard]] const std::vector<Limit>& limits() const { return limits_; }
  [[nodiscard]] LimitMask all_limits() const { return (LimitMask{1} << limits_.size()) - 1; }
  [[nodiscard]] LimitMask backstop() const { return LimitMask{1} << (limits_.size() - 1); }
  [[nodiscard]] LimitMask limit_bit(std::string_view name) const;  // 0 if there is no such limit.
  [[nodiscard]] std::vector<std::string> limit_names(LimitMask mask) const;

  // kSpeedSteps and kFeedSteps, for each decision that the gearbox cannot set.
  [[nodiscard]] LimitMask off_steps(double spindle_speed, double feed) const;

  [[nodiscard]] const std::optional<BellNodes>& bell() const { return bell_; }
  [[nodiscard]] NodeId effective_machinability() const { return effective_machinability_; }
  [[nodiscard]] NodeId log_life() const { return log_life_; }

  // For the two objectives that are maximised, the criterion is the reciprocal.
  [[nodiscard]] Criterion criterion(Objective objective) const;

  // 1 where a regime lies outside any tested range, else 0.
  [[nodiscard]] NodeId extrapolated() const { return extrapolated_; }

  // The value of one of `inputs_of(job())`, or of a free input.
  [[nodiscard]] NodeId input(std::string_view key) const;  // Throws InputError.

  // The point, with the default of each variable that it does not give. Evaluators and solvers need
  // no such help: the defaults are part of the graph.
  [[nodiscard]] Point complete(Point point) const;

  [[nodiscard]] const std::vector<Requirement>& requirements() const { return requirements_; }
  [[nodiscard]] NodeId valid() const { return valid_; }  // 1 where all are met, with no stock.
  [[nodiscard]] const std::optional<Planning>& planning() const { return planning_; }
  [[nodiscard]] const Diagnostics& warnings() const { return warnings_; }

 private:
  friend class ModelBuilder;

  Model(Job job, std::vector<FreeInput> free_inputs, std::nullptr_t /*unbuilt*/)
      : job_(std::move(job)), free_inputs_(std::move(free_inputs)) {}

  Job job_;
  std::vector<FreeInput> free_inputs_;
  Graph graph_;
  std::vector<Quantity> quantities_;
  std::vector<Limit> limits_;
  std::optional<BellNodes> bell_;
  std::vector<Criterion> criteria_;
  std::vector<std::pair<std::string, NodeId>> inputs_;
  std::vector<Requirement> requirements_;
  std::optional<ScalarEvaluator> defaults_;  // Of each variable, if any has one.
  std::optional<Planning> planning_;
  Diagnostics warnings_;
  NodeId effective_machinability_ = 0, log_life_ = 0, extrapolated_ = 0, valid_ = 0;
};

[[nodiscard]] inline bool gives_stock(const Model& model, const Point& point) {
  return model.planning() && point.has(model.planning()->stock);
}

// Whether the optima over its grid are plans of passes.
[[nodiscard]] inline bool sweeps_stock(const Model& model) {
  return model.planning() && !model.job().grid[model.planning()->stock].values.empty();
}

}  // namespace cutatlas
