#include "engine/model/check_job.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/words.h"
#include "engine/formula/batch_evaluator.h"
#include "engine/model/names.h"
#include "engine/model/outer_grid.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostCheckedPoints = std::size_t{1} << 22U;

// " at diameter 12 and economics.tool_price -5": only what the requirement depends on.
std::string where_it_fails(const Model& model, const Requirement& requirement, const Point& point) {
  std::vector<std::string> parts;
  const auto mention = [&](std::uint32_t variable, std::string_view name, double value) {
    const Node& quoted = model.graph()[requirement.value];
    const bool is_quoted =
        name == requirement.subject || (quoted.op == Op::variable && quoted.variable == variable);
    if (!is_quoted && model.graph().uses(requirement.holds, variable)) {
      parts.push_back(fmt::format("{} {:.6g}", name, value));
    }
  };
  for (const Variable& variable : model.job().grid.variables) {
    if (point.has(variable.slot)) mention(variable.slot, variable.name, point[variable.slot]);
  }
  for (std::size_t i = 0; i < point.inputs.size(); ++i) {
    const FreeInput& input = model.free_inputs().at(i);
    mention(kFirstInput + i, input.key + (input.scale ? " times" : ""), point.inputs[i]);
  }
  return parts.empty() ? "" : " at " + list_in_words(parts);
}

Diagnostic describe_failure(const Requirement& requirement, double value,
                            const std::string& where) {
  const std::string verdict = requirement.is_check         ? "fails"
                              : requirement.asks_for_value ? "has no value"
                              : std::isnan(value)          ? "is undefined"
                                                           : fmt::format("is {:.6g}", value);
  return {requirement.place,
          fmt::format("{} {}{}: {}", requirement.subject, verdict, where, requirement.rule),
          requirement.hint};
}

// A point may come from an option or a table, and then the job's axis is not at fault.
bool blames_axis_wrongly(const Place& place, const Grid& grid, const Point& point) {
  return std::any_of(grid.variables.begin(), grid.variables.end(), [&](const Variable& variable) {
    const Axis& axis = grid[variable.slot];
    return point.has(variable.slot) && place.source == axis.place.source &&
           place.offset == axis.place.offset &&
           std::count(axis.values.begin(), axis.values.end(), point[variable.slot]) == 0;
  });
}

// Reports each requirement once, over any number of batches.
class RequirementChecker {
 public:
  explicit RequirementChecker(const Model& model)
      : model_(model),
        batch_(model.graph(), outputs(model)),
        failed_(model.requirements().size()) {}

  // A job may leave a variable to the options of each command.
  void allow_missing_values() {
    for (std::size_t r = 0; r < failed_.size(); ++r) {
      failed_[r] = model_.requirements()[r].asks_for_value;
    }
  }

  void check(const Points& points, Diagnostics& faults) {
    for (std::size_t first = 0; first < points.count; first += BatchEvaluator::kLanes) {
      const Points part =
          points.slice(first, std::min(BatchEvaluator::kLanes, points.count - first));
      batch_.run(part);
      for (std::size_t r = 0; r < failed_.size(); ++r) {
        const Column holds = batch_[2 * r];
        for (std::size_t lane = 0; lane < (holds.shared ? 1 : part.count) && !failed_[r]; ++lane) {
          if (holds[lane] == 1) continue;
          failed_[r] = true;
          const Requirement& requirement = model_.requirements()[r];
          const Point point = part.at(lane);
          Diagnostic& fault = faults.emplace_back(describe_failure(
              requirement, batch_[2 * r + 1][lane], where_it_fails(model_, requirement, point)));
          if (blames_axis_wrongly(fault.place, model_.job().grid, point)) fault.place = {};
        }
      }
    }
  }

 private:
  static std::vector<NodeId> outputs(const Model& model) {
    std::vector<NodeId> nodes;
    for (const Requirement& requirement : model.requirements()) {
      nodes.insert(nodes.end(), {requirement.holds, requirement.value});
    }
    return nodes;
  }

  const Model& model_;
  BatchEvaluator batch_;
  std::vector<bool> failed_;
};

// Each under its full name, once.
void settle_surfaces(Output& output) {
  std::vector<Output::Surface> kept;
  for (Output::Surface surface : output.surfaces) {
    surface.name = std::string(full_name(surface.name));
    const auto same = [&](const Output::Surface& other) { return other.name == surface.name; };
    if (std::none_of(kept.begin(), kept.end(), same)) kept.push_back(surface);
  }
  output.surfaces = kept;
}

void check_surfaces(const Model& model, Diagnostics& faults) {
  for (const Output::Surface& surface : model.job().output.surfaces) {
    if (surface.name == "spindle_speed" || surface.name == "feed") {
      faults.push_back({surface.place, fmt::format("'{}' is an axis of the surfaces", surface.name),
                        "every atlas has it already; take it off the list"});
    } else if (surface.name != "violations") {
      try {
        static_cast<void>(model.quantity(surface.name));
      } catch (const InputError& error) {
        Diagnostic fault = error.diagnostics().front();
        fault.place = surface.place;
        if (!did_you_mean(surface.name, {"violations"}).empty())
          fault.hint = "did you mean 'violations'?";
        faults.push_back(fault);
      }
    }
  }
}

// An axis that could not be read is left out, and with it only the requirements that need it.
void check_grid(const Model& model, Diagnostics& faults) {
  const Grid& grid = model.job().grid;
  if (grid[kDiameter].values.empty()) {
    for (const Requirement& requirement : model.requirements()) {
      if (!model.graph().value_of(requirement.holds)) continue;
      const std::optional<double> value = model.graph().value_of(requirement.value);
      faults.push_back(describe_failure(requirement, value.value_or(0), ""));
    }
    return;
  }
  const Grid thinned = thin_outer_axes(grid, kMostCheckedPoints);
  const std::size_t count = outer_count(thinned);
  constexpr std::size_t kBlock = 16 * BatchEvaluator::kLanes;
  RequirementChecker checker(model);
  checker.allow_missing_values();
  for (std::size_t first = 0; first < count; first += kBlock) {
    checker.check(outer_points(thinned, first, std::min(kBlock, count - first)).view(), faults);
  }
}

}  // namespace

std::shared_ptr<const Model> checked_model(Job job, Diagnostics& faults) {
  settle_surfaces(job.output);
  const std::size_t earlier = faults.size();
  try {
    auto model = std::make_shared<const Model>(std::move(job), faults);
    // A plan is no point of one plane of regimes.
    const bool drops_surfaces = sweeps_stock(*model) && !model->job().output.surfaces.empty();
    if (!drops_surfaces) check_surfaces(*model, faults);
    check_grid(*model, faults);
    if (faults.size() > earlier) return nullptr;
    if (model->warnings().empty() && !drops_surfaces) return model;
    Job amended = model->job();
    if (drops_surfaces) amended.output.surfaces.clear();
    amended.warnings.insert(amended.warnings.end(), model->warnings().begin(),
                            model->warnings().end());
    return std::make_shared<const Model>(std::move(amended));
  } catch (const InputError& error) {  // A job too large to compile at all.
    faults.insert(faults.end(), error.diagnostics().begin(), error.diagnostics().end());
    return nullptr;
  }
}

void require_whole_grid(const Model& model) {
  const Grid& grid = model.job().grid;
  const Point point = outer_point(grid, 0);
  Diagnostics faults;
  for (const Requirement& requirement : model.requirements()) {
    if (!requirement.asks_for_value) continue;
    const Variable& variable = *grid.find(requirement.subject);
    if (point.has(variable.slot) || grid.is_replaced(variable, point)) continue;
    faults.push_back(describe_failure(requirement, 0, ""));
  }
  if (!faults.empty()) throw InputError(std::move(faults));
}

Diagnostics check_points(const Model& model, const Points& points) {
  Diagnostics faults;
  RequirementChecker(model).check(points, faults);
  return faults;
}

}  // namespace cutatlas
