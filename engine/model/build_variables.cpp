// The job's variables, with their defaults and bounds.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "engine/model/model_builder.h"
#include "engine/model/names.h"

namespace cutatlas {
namespace {

// A variable appears in outputs as a response does, and beside the categories and the passes.
std::string owner_of_variable_name(const std::string& name, const Job& job) {
  for (const char* taken : {"power", "tool", "machine", "pass", "size"}) {
    if (name == taken) return "a name that the outputs keep for themselves";
  }
  return owner_of_name(name, true, job);
}

bool is_well_named(const Variable& variable, const Job& job) {
  return variable.slot < kFirstDeclared ||
         (is_formula_name(variable.name) && owner_of_variable_name(variable.name, job).empty());
}

std::string bound_in_words(const Formula& bound) {
  return bound.text.empty() ? fmt::format("{:g}", bound.number) : bound.text;
}

}  // namespace

void ModelBuilder::define_variables() {
  for (const Variable& variable : job_.grid.variables) {
    const std::string& name = variable.name;
    if (!is_well_named(variable, job_)) {
      const std::string owner = owner_of_variable_name(name, job_);
      scope_.fail(variable.place,
                  fmt::format("a variable cannot be named '{}'{}", name,
                              owner.empty() ? "" : ": it is " + owner),
                  owner.empty() ? "use letters, digits and '_', and start with a letter"
                                : "choose another name");
      continue;
    }
    scope_.define(name, [this, &variable] {
      const Expr given = scope_.variable(variable.slot);
      if (!variable.default_value) return given;
      const Expr usual =
          scope_.compile_fixed(*variable.default_value, "the default of " + variable.name);
      return given.apply(Op::equal, kNotGiven).choose(usual, given);
    });
  }
}

// A rule says nothing of a point that lacks one of its variables.
Expr ModelBuilder::where_given(Expr holds) const {
  for (const Variable& variable : job_.grid.variables) {
    const bool may_lack = variable.slot > kDiameter && !variable.default_value;
    if (!may_lack || !model_.graph_.uses(holds.id, variable.slot)) continue;
    holds =
        scope_.variable(variable.slot).apply(Op::equal, kNotGiven).choose(holds.number(1), holds);
  }
  return holds;
}

void ModelBuilder::require_bounds(const Variable& variable) {
  const Expr value = scope_[variable.name];
  const Axis& axis = job_.grid[variable.slot];
  const Place& place = axis.values.empty() ? variable.place : axis.place;
  const auto bound = [&](const Formula& formula) {
    return scope_.compile_fixed(formula, "a bound of " + variable.name);
  };
  Expr sound = value.apply(Op::abs) <= std::numeric_limits<double>::max();
  if (variable.above) sound = sound * (bound(*variable.above) < value);
  require(sound, value, variable.name,
          "it must be a finite number" +
              (variable.above ? " above " + bound_in_words(*variable.above) : ""),
          place);
  for (const auto& [end, is_least] : {std::pair{&variable.min, true}, {&variable.max, false}}) {
    if (!*end) continue;
    const std::string rule = (is_least ? "at least " : "at most ") + bound_in_words(**end);
    require(is_least ? bound(**end) <= value : value <= bound(**end), value, variable.name,
            variable.why.empty() ? "it must be " + rule : variable.why, place,
            variable.why.empty() ? "" : fmt::format("keep {} {}", variable.name, rule));
  }
}

void ModelBuilder::require_variables() {
  std::vector<NodeId> results;
  for (const Quantity& quantity : model_.quantities_) results.push_back(quantity.node);
  for (const Limit& limit : model_.limits_) results.push_back(limit.excess);
  const std::vector<NodeId> needed = model_.graph_.needed_by(results);

  std::vector<NodeId> values;
  bool has_default = false;
  for (const Variable& variable : job_.grid.variables) {
    if (!is_well_named(variable, job_)) return;
    const Expr value = scope_[variable.name];
    values.push_back(value.id);
    has_default |= variable.default_value && !scope_.is_broken(value);
    if (variable.slot > kDiameter && !variable.default_value &&
        (!variable.optional || std::count(needed.begin(), needed.end(), value.id) > 0)) {
      model_.requirements_.push_back(
          {.holds = (1 - value.apply(Op::equal, kNotGiven)).id,
           .value = value.id,
           .subject = variable.name,
           .rule = variable.about + (variable.unit == "1" ? "" : ", in " + variable.unit),
           .hint = fmt::format("add '{} = ...' to [grid], or a default to its entry in [variables]",
                               variable.name),
           .place = job_.grid[kDiameter].place,
           .asks_for_value = true});
    }
    require_bounds(variable);
  }
  if (has_default) model_.defaults_.emplace(model_.graph_, values);
}

}  // namespace cutatlas
