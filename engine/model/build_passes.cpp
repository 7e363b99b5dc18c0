// The model of each kind of pass, and what a plan asks of the whole job.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "engine/model/model_builder.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostLimitsWithPasses = 56;
constexpr double kMostSteps = 1e5;         // In one stock.
constexpr double kMostSinglePasses = 4e6;  // Its steps times the depths that a pass may take.

void override_definitions(std::vector<Definition>& own, const std::vector<Definition>& others) {
  for (const Definition& other : others) {
    const auto same = std::find_if(own.begin(), own.end(),
                                   [&](const Definition& one) { return one.name == other.name; });
    (same == own.end() ? own.emplace_back() : *same) = other;
  }
}

bool is_given(const Drive& drive) { return drive.min || drive.max || !drive.steps.empty(); }

// The stock is then only a figure that formulas may use.
Job job_of_pass(Job job, const PassKind& kind, std::size_t stock) {
  override_definitions(job.parameters, kind.parameters);
  override_definitions(job.responses, kind.responses);
  override_definitions(job.limits, kind.limits);
  for (const auto& [key, figure] : kind.figures) {
    job.figures[key] = figure;
    job.machine.curves.erase(key);
  }
  job.machine.curves.insert(kind.machine.curves.begin(), kind.machine.curves.end());
  if (is_given(kind.machine.spindle_speed)) job.machine.spindle_speed = kind.machine.spindle_speed;
  if (is_given(kind.machine.feed)) job.machine.feed = kind.machine.feed;
  for (Variable& variable : job.grid.variables) {
    if (variable.slot != stock) continue;
    variable.replaces.clear();
    variable.min = variable.max = std::nullopt;
  }
  job.passes = {};
  return job;
}

bool has_its_own(const PassKind& kind, const std::string& key) {
  const auto is_it = [&](const Definition& one) { return key == "parameters." + one.name; };
  return kind.figures.contains(key) ||
         std::any_of(kind.parameters.begin(), kind.parameters.end(), is_it) ||
         (key.starts_with("machine.feed.") && is_given(kind.machine.feed)) ||
         (key.starts_with("machine.spindle_speed.") && is_given(kind.machine.spindle_speed));
}

}  // namespace

// What a kind has of its own stays as it is when a study varies the job's.
PassModel ModelBuilder::pass_model(const PassKind& kind, std::size_t stock) {
  std::vector<FreeInput> inputs = model_.free_inputs_;
  for (FreeInput& input : inputs) {
    if (has_its_own(kind, input.key)) input.key.clear();
  }
  const std::shared_ptr<Model> model(new Model(job_of_pass(job_, kind, stock), inputs, nullptr));
  ModelBuilder builder(*model, faults_);
  builder.is_pass_ = true;
  builder.build();
  const auto end = [&](const std::optional<Formula>& formula, const char* which, double otherwise) {
    if (!formula) return builder.scope_.number(otherwise);
    const std::string what = fmt::format("passes.{}.depth.{}", kind.name, which);
    const Expr depth = builder.scope_.compile_fixed(*formula, what);
    if (model->graph_.uses(depth.id, kDepth)) {
      return builder.scope_.fail(formula->place, what + " depends on the depth itself",
                                 "write that rule among the kind's limits");
    }
    builder.require_positive(depth, what, formula->place);
    return depth;
  };
  const Expr least = end(kind.least_depth, "min", 0);
  const Expr most = end(kind.most_depth, "max", HUGE_VAL);
  if ((most < least).is(1)) {
    scope_.fail(kind.place, fmt::format("passes.{}.depth is reversed", kind.name),
                "its min must not be above its max");
  }
  for (const Requirement& rule : model->requirements_) {
    const bool is_new = std::none_of(
        model_.requirements_.begin(), model_.requirements_.end(), [&](const Requirement& known) {
          return known.subject == rule.subject && node(known.holds).is(0);
        });
    if (!is_new || model->graph_.value_of(rule.holds) != 0) continue;
    Requirement& failed = model_.requirements_.emplace_back(rule);
    failed.holds = scope_.number(0).id;
    failed.value = scope_.number(model->graph_.value_of(rule.value).value_or(0)).id;
  }
  return {kind.name, model, least.id, most.id};
}

// So that one mask serves a whole plan. Such a limit always holds in the job's own model.
void ModelBuilder::list_limits_of_passes(const Planning& planning) {
  const Limit backstop = model_.limits_.back();
  model_.limits_.pop_back();
  for (const PassModel& pass : planning.kinds) {
    for (const Limit& limit : pass.model->limits()) {
      if (limit.name == backstop.name || model_.limit_bit(limit.name) != 0) continue;
      if (model_.limits_.size() == kMostLimitsWithPasses) {
        scope_.fail(job_.passes.place, fmt::format("the job and its passes have over {} limits",
                                                   kMostLimitsWithPasses));
        break;
      }
      add_limit(limit.name, fmt::format("{}, in a {} pass", limit.text, pass.kind),
                scope_.number(1), scope_.number(2));
    }
  }
  model_.limits_.push_back(backstop);
}

void ModelBuilder::require_plannable(const Variable& stock, const Planning& planning) {
  const Expr given = scope_.variable(stock.slot);
  const Expr is_absent = given.apply(Op::equal, kNotGiven);
  const Expr has_no_depth = scope_.variable(kDepth).apply(Op::equal, kNotGiven);
  for (Requirement& rule : model_.requirements_) {
    if (rule.asks_for_value && rule.subject == stock.replaces) {
      rule.holds = is_absent.choose(node(rule.holds), given.number(1)).id;
    }
  }
  const auto require_of_stock = [&](Expr holds, std::string rule, const Place& place,
                                    std::string hint) {
    model_.requirements_.push_back({is_absent.choose(given.number(1), holds).id, given.id,
                                    stock.name, std::move(rule), std::move(hint), place});
  };
  require_of_stock(has_no_depth, "it is in place of the depth", {}, "give only one of them");
  if (is_maximised(job_.objective)) {
    require_of_stock(given.number(0), "a plan of passes needs an objective that adds up over them",
                     job_.objective_place, "choose cost, part_time or energy");
  }
  const double step = job_.passes.depth_step;
  double deepest = 0;
  for (const PassModel& pass : planning.kinds) {
    deepest = std::max(deepest, pass.model->graph().value_of(pass.most_depth).value_or(HUGE_VAL));
  }
  const Expr steps = given / step;
  require_of_stock(
      (steps <= kMostSteps) * (steps * steps.apply(Op::min, deepest / step) <= kMostSinglePasses),
      fmt::format("depth_step {:g} is too fine for it", step), job_.passes.place,
      "a stock has at most 100,000 steps, and at most 4,000,000 for its steps times those of the "
      "deepest pass: take a larger step");
}

void ModelBuilder::plan_passes() {
  const std::vector<Variable>& variables = job_.grid.variables;
  const auto stock = std::find_if(variables.begin(), variables.end(),
                                  [](const Variable& one) { return one.replaces == "depth"; });
  if (stock == variables.end() || !(job_.passes.depth_step > 0) || !faults_.empty()) return;
  Planning planning{.stock = stock->slot};
  if (job_.passes.rough) planning.kinds.push_back(pass_model(*job_.passes.rough, stock->slot));
  if (faults_.empty()) planning.kinds.push_back(pass_model(job_.passes.finish, stock->slot));
  if (!faults_.empty()) return;
  list_limits_of_passes(planning);
  require_plannable(*stock, planning);

  const Expr handling = scope_["economics.handling_time"];
  const Expr cost =
      times(scope_["economics.machine_rate"], handling) + scope_["economics.material_cost"];
  planning.once =
      model_.graph_.substitute(std::array{cost.id, handling.id, scope_.number(0).id},
                               {{scope_.variable(kDepth).id, scope_.variable(stock->slot).id}});
  for (const Variable& variable : variables) {
    const NodeId value = scope_[variable.name].id;
    const bool is_the_parts = variable.default_value && !model_.graph_.uses(value, kDepth);
    if (is_the_parts) planning.defaults.emplace_back(variable.slot, value);
  }
  model_.planning_ = std::move(planning);
}

}  // namespace cutatlas
