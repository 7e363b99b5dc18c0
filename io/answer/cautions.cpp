#include "io/answer/cautions.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>

#include "engine/job/quantities.h"
#include "engine/model/correction_effect.h"
#include "engine/model/regime_evaluator.h"
#include "engine/passes/plan_solver.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr double kFastestCut = 6000;         // m/min
constexpr double kFastestSpindle = 150'000;  // rev/min

double value_of(const Model& model, const Assessment& regime, const Quantity& quantity) {
  return regime.values[&quantity - model.quantities().data()];
}

// Empty where the figure is inside, or is one that an answer does not hold.
std::string beyond_range(const Model& model, const Answer& answer, const Assessment& regime,
                         const TestedRange& range, UnitSystem units) {
  const std::string_view name = full_name(range.quantity);
  const Variable* variable = model.job().grid.find(name);
  const Quantity* quantity = model.find_quantity(name);
  const bool is_parameter = std::ranges::count(model.job().parameters, name, &Definition::name) > 0;
  if (variable == nullptr && quantity == nullptr && !is_parameter) return {};
  const auto parameter = [&] {
    const std::array node{model.input("parameters." + std::string(name))};
    return RegimeEvaluator(model, node).evaluate(answer.point, {1, 1}).values[0][0];
  };
  double value = variable != nullptr   ? model.complete(answer.point)[variable->slot]
                 : quantity != nullptr ? value_of(model, regime, *quantity)
                                       : parameter();
  if (name == "machinability") {
    if (const auto effect = correction_effect(model, answer.point)) {
      value = effect->effective_machinability;
    }
  }
  const double slack = kFeasibilityTolerance * std::abs(value);
  if (value >= range.low - slack && value <= range.high + slack) return {};
  const OutputUnit unit = output_unit(variable != nullptr   ? variable->unit
                                      : quantity != nullptr ? quantity->unit
                                                            : "",
                                      units);
  const auto shown = [&](double figure) { return significant(unit.shown(figure), 4); };
  return fmt::format("  {} is {}{}; the {} range is {} to {}\n", name, shown(value),
                     unit.name.empty() || unit.name == "1" ? "" : " " + unit.name,
                     range.assumed ? "assumed" : "tested", shown(range.low), shown(range.high));
}

}  // namespace

std::string extrapolation_text(const Model& model, const Answer& answer, UnitSystem units) {
  const std::optional<Assessment>& regime = answer.subject();
  if (!regime || !regime->extrapolated) return {};
  std::string text =
      "Extrapolated: this regime lies outside the range of a law. Try a cut first.\n";
  std::set<std::string> said;
  const auto say_ranges = [&](const Model& own, const Answer& one) {
    for (const TestedRange& range : ranges_of(own.job())) {
      const auto [line, is_new] =
          said.insert(beyond_range(own, one, one.subject().value(), range, units));
      if (is_new) text += *line;
    }
  };
  if (answer.passes.empty()) say_ranges(model, answer);
  for (const Pass& pass : answer.passes) {
    say_ranges(model_of_pass(model, pass), answer_of_pass(model, answer, pass));
  }
  return text;
}

Diagnostics answer_warnings(const Model& model, const Answer& answer) {
  Diagnostics warnings;
  const auto warn = [&](std::string message) { warnings.push_back({{}, std::move(message), {}}); };
  const bool worn =
      shop_status(model, answer.optimum.status, answer.optimum.binding) == Status::no_life_limit;
  if (worn) {
    warn(
        "only the backstop 'tool_survives' holds this optimum: the tool would last 1 mm. Do not "
        "use it; add a life limit, such as life = \"tool_life_time >= 15\" in [limits]");
  }
  const auto figure = [&](const std::optional<Assessment>& regime, const char* name) {
    return regime ? value_of(model, *regime, model.quantity(name)) : NAN;
  };
  if (is_short_life(figure(answer.given, "tool_life_time"))) {
    warn("at the given regime the tool lasts under 3 minutes");
  }
  if (worn) return warnings;
  for (const Pass& pass : answer.passes) {
    warnings = answer_warnings(model_of_pass(model, pass), answer_of_pass(model, answer, pass));
    if (!warnings.empty()) return warnings;
  }
  if (is_short_life(figure(answer.best, "tool_life_time"))) {
    warn(std::string("at the optimum ") + kShortLifeWarning);
  }
  if (figure(answer.subject(), "cutting_speed") > kFastestCut ||
      figure(answer.subject(), "spindle_speed") > kFastestSpindle) {
    warn(
        "no metal is cut at such a speed; check the units of the diameter and of the law, and "
        "give the machine's top speed");
  }
  return warnings;
}

}  // namespace cutatlas
