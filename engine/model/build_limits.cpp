// What a regime must meet (the limits), and what a point must (the requirements).
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <span>

#include "engine/job/plant_keys.h"
#include "engine/model/model_builder.h"
#include "engine/model/names.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostLimits = 32;
constexpr double kLargest = std::numeric_limits<double>::max();

// For "a - b <= 0", where a per cent of the bound means nothing: the largest term of the sum.
Expr largest_term(Expr sum) {
  const Graph& graph = *sum.graph;
  const auto is_sum = [&](NodeId id) {
    return graph[id].op == Op::add || graph[id].op == Op::subtract;
  };
  if (!is_sum(sum.id)) return sum.number(1);
  Expr largest = sum.number(0);
  NodeId rest = sum.id;
  while (is_sum(rest)) {
    NodeId term = graph[rest].operands[1];
    rest = graph[rest].operands[0];
    if (is_sum(term) && !is_sum(rest)) std::swap(term, rest);
    largest = largest.apply(Op::max, sum.with(term).apply(Op::abs));
  }
  return largest.apply(Op::max, sum.with(rest).apply(Op::abs));
}

std::string shown(Expr value, const char* otherwise) {
  const std::optional<double> number = value.graph->value_of(value.id);
  return number ? fmt::format("{:.10g}", *number) : otherwise;
}

std::vector<CurveKnot> over_its_peak(std::vector<CurveKnot> curve) {
  double peak = 0;
  for (const CurveKnot& knot : curve) peak = std::max(peak, knot.value);
  for (CurveKnot& knot : curve) knot.value /= peak;
  return curve;
}

Expr curve_at(std::span<const CurveKnot> curve, Expr n) {
  Expr value = n.number(curve.back().value);
  for (std::size_t i = curve.size(); i-- > 0;) {
    const CurveKnot& to = curve[i];
    const CurveKnot& from = curve[i == 0 ? 0 : i - 1];
    const double slope =
        i == 0 ? 0 : (to.value - from.value) / (to.spindle_speed - from.spindle_speed);
    const Expr line = times(n - from.spindle_speed, n.number(slope)) + from.value;
    if (line.id != value.id) value = (n <= to.spindle_speed).choose(line, value);
  }
  return value;
}

}  // namespace

void ModelBuilder::add_limit(const std::string& name, std::string text, Expr lesser, Expr greater) {
  const auto positive = [&](Expr side) { return model_.graph_.value_of(side.id) > 0; };
  Expr size;
  if (lesser.is(0) || greater.is(0)) {
    size = largest_term(lesser.is(0) ? greater : lesser);
  } else if (positive(lesser) || positive(greater)) {
    size = positive(greater) ? greater : lesser;
  } else {
    size = lesser.apply(Op::abs).apply(Op::max, greater.apply(Op::abs));
  }
  size = size.apply(Op::max, 1e-300).apply(Op::min, 1e300);  // Neither 0 / 0 nor inf / inf.
  model_.limits_.push_back(
      {name, std::move(text), lesser.id, greater.id, size.id, ((lesser - greater) / size).id});
}

// A model with free inputs comes from a job that has passed, and may add a limit of its own.
void ModelBuilder::add_job_limits() {
  for (const Definition& limit : job_.limits) {
    if (model_.free_inputs_.empty() && model_.limits_.size() == kMostLimits) {
      scope_.fail(limit.place, fmt::format("the job has {} limits; the most is {}",
                                           job_.limits.size(), kMostLimits));
      return;
    }
    std::string as_name = "_" + limit.name;  // A limit's name may start with a digit or hold '-'.
    std::replace(as_name.begin(), as_name.end(), '-', '_');
    if (limit.name.empty() || !is_formula_name(as_name)) {
      scope_.fail(limit.place, fmt::format("a limit cannot be named '{}'", limit.name),
                  "outputs list limits between spaces: use letters, digits, '_' and '-'");
    } else if (is_built_in_limit(limit.name)) {
      scope_.fail(limit.place,
                  fmt::format("the name '{}' is reserved for a built-in limit", limit.name),
                  "choose another name");
    }
    const auto [lesser, greater] =
        scope_.compile_limit(limit.formula, fmt::format("limit '{}'", limit.name));
    add_limit(limit.name, limit.formula.text, lesser, greater);
  }
}

void ModelBuilder::add_drive_limits(const std::string& decision, const Drive& drive) {
  const auto end = [&](const char* which, bool first) -> std::optional<Expr> {
    if (!drive.steps.empty())
      return scope_.number(first ? drive.steps.front() : drive.steps.back());
    const std::string key = fmt::format("machine.{}.{}", decision, which);
    return scope_.has(key) ? std::optional(scope_[key]) : std::nullopt;
  };
  const std::optional<Expr> low = end("min", true);
  const std::optional<Expr> high = end("max", false);
  if (low) {
    add_limit("machine_" + decision + "_min",
              decision + " >= " + shown(*low, "the machine's least"), *low, scope_[decision]);
  }
  if (high) {
    add_limit("machine_" + decision + "_max",
              decision + " <= " + shown(*high, "the machine's most"), scope_[decision], *high);
  }
  if (low && high) {
    require(*low <= *high, *low, "machine." + decision + ".min",
            "the range is reversed: it must not be above max",
            drive.min ? drive.min->place : Place{});
  }
}

void ModelBuilder::add_ceiling(const PlantKey& row) {
  const std::string name(row.name());
  if (!scope_.has(name)) {
    const Formula* formula = figure_of(job_, row.key);
    scope_.fail(formula != nullptr ? formula->place : Place{},
                fmt::format("the machine limits {0}, but the job has no response '{0}'", name),
                fmt::format("define {} in [responses], or remove the limit",
                            name == "power" ? "'torque' or 'power'" : "'" + name + "'"));
    return;
  }
  Expr bound = scope_[row.key];
  for (const PlantKey& factor : plant_keys()) {
    if (factor.of == row.key) bound = bound * scope_[factor.key];
  }
  const auto curve = job_.machine.curves.find(row.key);
  if (curve == job_.machine.curves.end()) {
    return add_limit("machine_" + name, name + " <= " + shown(bound, "the machine's most"),
                     scope_[name], bound);
  }
  std::vector<CurveKnot> shares = over_its_peak(curve->second);
  add_limit("machine_" + name, name + " <= the machine's curve", scope_[name],
            bound * curve_at(shares, scope_["spindle_speed"]));
  model_.limits_.back().curve = std::move(shares);
  model_.limits_.back().peak = bound.id;
}

void ModelBuilder::add_machine_limits() {
  add_drive_limits("spindle_speed", job_.machine.spindle_speed);
  add_drive_limits("feed", job_.machine.feed);
  for (const PlantKey& row : plant_keys()) {
    if (row.is_ceiling() && scope_.has(row.key)) add_ceiling(row);
  }
  add_limit("tool_survives", "tool_life >= 1", scope_.number(kLeastLife), scope_["tool_life"]);
}

void ModelBuilder::require(Expr holds, Expr value, std::string subject, std::string rule,
                           const Place& place, std::string hint) {
  if (holds.is(1) || scope_.is_broken(holds) || scope_.is_broken(value)) return;
  model_.requirements_.push_back({where_given(holds).id, value.id, std::move(subject),
                                  std::move(rule), std::move(hint), place});
}

void ModelBuilder::require_positive(Expr value, const std::string& subject, const Place& place) {
  require((0 < value) * (value <= kLargest), value, subject, "it must be a finite number above 0",
          place);
}

void ModelBuilder::require_inputs() {
  const std::vector<JobInput> written = inputs_of(job_);
  for (auto& input : model_.inputs_) {
    const std::string& key = input.first;
    Expr value = scope_[key];
    if (model_.graph_.on_decisions(value.id)) {  // Such a figure is checked at one regime.
      const NodeId one = scope_.number(1).id;
      value = node(model_.graph_.substitute(
          std::vector{value.id}, {{scope_["spindle_speed"].id, one}, {scope_["feed"].id, one}})[0]);
    }
    input.second = value.id;
    const auto found = std::find_if(written.begin(), written.end(),
                                    [&](const JobInput& other) { return other.key == key; });
    const Formula* formula = found == written.end() ? figure_of(job_, key) : found->formula;
    const Place place = formula == nullptr ? Place{} : formula->place;
    const PlantKey* row = find_plant_key(key);
    const Expr finite = value.apply(Op::abs) <= kLargest;
    if (row == nullptr) {
      // A parameter that varies may be undefined where an if(...) does not use it.
      if (model_.graph_.value_of(value.id)) {
        require(finite, value, key, "it must be a finite number", place);
      }
    } else if (row->range == PlantKey::Range::share) {
      require((0 < value) * (value <= 1), value, key, "it must be above 0 and at most 1", place,
              "write 80 % as 0.8");
    } else if (row->range == PlantKey::Range::positive) {
      require_positive(value, key, place);
    } else if (row->range == PlantKey::Range::one_or_more) {
      require((1 <= value) * finite, value, key, "it must be finite and at least 1", place);
    } else {
      require((0 <= value) * finite, value, key, "it must be finite and not negative", place);
    }
  }
}

// Off the shaft the formula of a beam still gives numbers, so a job that writes it out is held too.
void ModelBuilder::require_cut_on_shaft() {
  const auto position = std::find_if(job_.parameters.begin(), job_.parameters.end(),
                                     [](const Definition& one) { return one.name == "position"; });
  if (position == job_.parameters.end() || !scope_.has("parameters.length")) return;
  const Expr x = scope_["parameters.position"];
  require((0 <= x) * (x <= scope_["parameters.length"]), x, "position", "the cut is off the shaft",
          position->formula.place,
          "keep it between 0 and 'length', or rename it if it means something else");
}

void ModelBuilder::require_sensible_points() {
  const Grid& grid = job_.grid;
  const Expr k = scope_["machinability"];
  require_variables();
  if (!uses_machinability_) {
    require(k.apply(Op::equal, 1), k, "machinability", "it must be 1, as the life law has no k",
            grid[kMachinability].place, "put k into the law, or leave machinability at 1");
  }
  if (grid.has(kDepth)) require_cut_on_shaft();
  if (!is_maximised(job_.objective)) {
    const Expr wear = node(model_.criterion(job_.objective).per_wear);
    const char* hint = job_.objective == Objective::cost
                           ? "set tool_price, or machine_rate and tool_change_time"
                       : job_.objective == Objective::energy ? "set grinder_power and regrind_time"
                                                             : "set tool_change_time";
    // A negative figure has a requirement of its own.
    require(1 - wear.apply(Op::equal, 0), wear,
            fmt::format("the {} of wearing out a tool", name_of(job_.objective)),
            "with wear free, the best regime would destroy the tool",
            job_.economics.place.source ? job_.economics.place : job_.objective_place,
            std::string(hint) + " in [economics]");
  }
  for (const Check& check : job_.checks) {
    const Expr holds =
        scope_.compile_check(check.inequality, fmt::format("check '{}'", check.name));
    if (holds.is(1) || scope_.is_broken(holds)) continue;
    model_.requirements_.push_back({where_given(holds).id,
                                    holds.id,
                                    fmt::format("check '{}'", check.name),
                                    check.message.empty() ? check.inequality.text : check.message,
                                    {},
                                    check.inequality.place,
                                    true});
  }
}

}  // namespace cutatlas
