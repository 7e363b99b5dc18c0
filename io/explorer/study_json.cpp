#include "io/explorer/study_json.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/formula/scalar_evaluator.h"
#include "engine/tiling/chunk_grid.h"
#include "io/study/study_tables.h"

namespace cutatlas {
namespace {

using nlohmann::json;

constexpr std::size_t kScenariosInMemory = 4'000'000;

std::size_t axis_length(const Dimension& axis) {
  return std::max(axis.values.size(), axis.labels.size());
}

json estimate_json(const PageStyle& style, const Estimate& estimate) {
  return style.numbers(std::array{estimate.value, estimate.low, estimate.high}, "1", kPlotDigits);
}

// The four figures of an optimum that a study follows.
json figures_json(const PageStyle& style, double objective, Regime regime, double tool_life) {
  return {style.number(objective, style.model.objective().unit, kExactDigits),
          style.number(regime.spindle_speed, "rev/min", kExactDigits),
          style.number(regime.feed, "mm/rev", kExactDigits),
          style.number(tool_life, "mm", kExactDigits)};
}

json uncertainty_json(const PageStyle& style, const UncertaintyResult& result) {
  json quantiles = json::array();
  for (const OptimumQuantile& at : result.quantiles) {
    quantiles.push_back({{"probability", at.probability},
                         {"figures", figures_json(style, at.objective, {at.spindle_speed, at.feed},
                                                  at.tool_life)}});
  }
  json indices = json::array();
  for (const SobolIndices& input : result.indices) {
    indices.push_back({{"label", input_label(input.key, style.language)},
                       {"first", estimate_json(style, input.first)},
                       {"total", estimate_json(style, input.total)}});
  }
  const RobustResult& robust = result.robust;
  const Regime regime{robust.spindle_speed, robust.feed};
  return {{"quantiles", quantiles},
          {"indices", indices},
          {"infeasibleShare", result.infeasible_share},
          {"unboundedShare", result.unbounded_share},
          {"keptShare", result.kept_share},
          {"robust",
           {{"status", name_of(robust.status)},
            {"figures", figures_json(style, robust.objective, regime, std::nan(""))},
            {"share", robust.share},
            {"binding", limit_numbers(robust.binding)},
            {"extrapolated", robust.extrapolated}}}};
}

}  // namespace

std::size_t scenarios_read(const StudySpec& study) {
  std::vector<std::size_t> shape;
  if (!study.scenarios.empty()) shape.push_back(study.scenarios.front().values.size());
  for (const StudyAxis& axis : study.axes) shape.push_back(axis.values.size());
  return shape.empty() || cell_count(shape) > kScenariosInMemory ? 0 : cell_count(shape);
}

std::size_t most_study_points(const StudySpec& study) {
  return kScenariosInMemory / std::max<std::size_t>(scenarios_read(study), 1);
}

StudyPage::StudyPage(const PageStyle& style, const AtlasReader& atlas,
                     std::span<const std::size_t> points, std::size_t most_scenarios)
    : style_(style),
      spec_(style.model.job().study.value()),
      results_(read_study_results(atlas, style.model, points, scenarios_read(spec_) > 0)) {
  if (scenarios_read(spec_) == 0) return;
  std::vector<std::size_t> shape;
  for (const Dimension& axis : results_.axes) {
    shape.push_back(axis_length(axis));
    selection_.push_back({spread_indices(shape.back(), shape.back())});
  }
  selection_ = thinned(selection_, most_scenarios);
  shown_ = selected_points(shape, selection_);
}

const StudyAxis* StudyPage::spec_of(std::size_t axis) const {
  const std::size_t first = spec_.scenarios.empty() ? 0 : 1;
  return axis < first ? nullptr : &spec_.axes[axis - first];
}

json StudyPage::frame() const {
  json inputs = json::array();
  for (const std::string& key : results_.inputs)
    inputs.push_back(input_label(key, style_.language));
  json axes = json::array();
  for (std::size_t i = 0; i < selection_.size(); ++i) {
    const Dimension& axis = results_.axes[i];
    const StudyAxis* const spec = spec_of(i);
    json values = json::array();
    json names = json::array();
    for (const std::size_t index : selection_[i].indices) {
      values.push_back(spec ? style_.number(axis.values[index], axis.unit, kExactDigits)
                            : json(index + 1));
      if (!axis.labels.empty()) names.push_back(axis.labels[index]);
    }
    axes.push_back({{"label", spec ? input_label(spec->key, style_.language) : ""},
                    {"unit", spec && spec->scale ? "×" : style_.unit_text(axis.unit)},
                    {"values", values},
                    {"names", names},
                    {"total", axis_length(axis)}});
  }
  const bool has_scenarios = !spec_.axes.empty() || !spec_.scenarios.empty();
  return {{"inputs", inputs},
          {"axes", axes},
          {"scenariosLeftOut", has_scenarios && shown_.empty()},
          {"samples", spec_.samples},
          {"reliability", spec_.reliability}};
}

// Where the job itself stands on each axis; null if it lacks that figure.
json StudyPage::own_values(const Point& point) const {
  const std::vector<JobInput> inputs = inputs_of(style_.model.job());
  json values = json::array();
  for (std::size_t i = 0; i < selection_.size(); ++i) {
    const StudyAxis* const spec = spec_of(i);
    const auto is_this = [&](const JobInput& input) { return input.key == spec->key; };
    if (!spec || std::none_of(inputs.begin(), inputs.end(), is_this)) {
      values.push_back(nullptr);
      continue;
    }
    ScalarEvaluator own(style_.model.graph(), std::array{style_.model.input(spec->key)});
    own.set_point(point);
    values.push_back(style_.number(spec->scale ? 1 : own[0], results_.axes[i].unit, kExactDigits));
  }
  return values;
}

json StudyPage::scenarios(const PointStudy& study) const {
  std::vector<double> objective, speed, feed, regret;
  json kinds = json::array();
  json kind_numbers = json::array();
  for (const std::size_t index : shown_) {
    const ScenarioResult& result = study.scenarios[index];
    objective.push_back(result.objective);
    speed.push_back(result.spindle_speed);
    feed.push_back(result.feed);
    regret.push_back(std::abs(result.regret) < 1e-7 ? 0 : 100 * result.regret);
    const json kind{{"status", name_of(result.status)},
                    {"binding", limit_numbers(result.binding)},
                    {"extrapolated", result.extrapolated},
                    {"ownBreaks", std::isinf(result.regret)}};
    const std::size_t number = std::find(kinds.begin(), kinds.end(), kind) - kinds.begin();
    if (number == kinds.size()) kinds.push_back(kind);
    kind_numbers.push_back(number);
  }
  return {
      {"columns",
       {style_.numbers(objective, style_.model.objective().unit, kPlotDigits),
        style_.numbers(speed, "rev/min", kPlotDigits), style_.numbers(feed, "mm/rev", kPlotDigits),
        style_.numbers(regret, "1", kPlotDigits - 1)}},
      {"kinds", kinds},
      {"kindNumbers", kind_numbers}};
}

json StudyPage::changes(const PointStudy& study) const {
  json list = json::array();
  for (const BindingChange& change : study.changes) {
    for (std::size_t i = 0; i < selection_.size(); ++i) {
      if (!spec_of(i) || spec_of(i)->key != change.key) continue;
      list.push_back({{"axis", i},
                      {"value", style_.number(change.value, results_.axes[i].unit, kPlotDigits)},
                      {"below", change.below ? limit_numbers(*change.below) : json()},
                      {"above", change.above ? limit_numbers(*change.above) : json()}});
    }
  }
  return list;
}

json StudyPage::at(std::size_t index, const Point& point) const {
  const PointStudy& study = results_.points[index];
  json elasticities = json::array();
  for (const Elasticity& of : study.elasticities) {
    const std::array figures{of.objective, of.spindle_speed, of.feed, of.tool_life};
    elasticities.push_back(
        {{"figures", style_.numbers(figures, "1", kPlotDigits)}, {"side", name_of(of.side)}});
  }
  return {
      {"elasticities", elasticities},
      {"own", own_values(point)},
      {"scenarios", scenarios(study)},
      {"changes", changes(study)},
      {"uncertainty", study.uncertainty ? uncertainty_json(style_, *study.uncertainty) : json()}};
}

}  // namespace cutatlas
