#include "io/explorer/frame_json.h"

#include <nlohmann/json.hpp>

#include <bit>

#include "engine/base/version.h"
#include "engine/explorer/response_lines.h"
#include "engine/model/names.h"
#include "engine/model/status.h"
#include "engine/study/study_limits.h"
#include "engine/tiling/outer_product.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

using nlohmann::json;

const TestedRange* range_of(const Job& job, const Dimension& axis) {
  for (const TestedRange& range : job.life.tested) {
    if (full_name(range.quantity) == axis.name) return &range;
  }
  return nullptr;
}

json outer_axes_json(const PageStyle& style, const Selection& selection) {
  json axes = json::array();
  for (const Dimension& axis : outer_dimensions(style.model.job())) {
    const TestedRange* range = range_of(style.model.job(), axis);
    json values = json::array();
    json names = json::array();
    for (const std::size_t index : selection[axes.size()].indices) {
      values.push_back(style.number(axis.values[index], axis.unit, kExactDigits));
      if (!axis.labels.empty()) names.push_back(axis.labels[index]);
    }
    axes.push_back({{"name", axis.name},
                    {"label", quantity_label(axis.name, style.language)},
                    {"unit", style.unit_text(axis.unit)},
                    {"values", values},
                    {"names", names},
                    {"total", axis.values.size()},
                    {"tested", range ? style.numbers(std::vector{range->low, range->high},
                                                     axis.unit, kExactDigits)
                                     : json()},
                    {"assumed", range != nullptr && range->assumed}});
  }
  return axes;
}

json quantities_json(const PageStyle& style) {
  json quantities = json::array();
  for (const Quantity& quantity : style.model.quantities()) {
    quantities.push_back({{"name", quantity.name},
                          {"label", quantity_label(quantity.name, style.language)},
                          {"unit", style.unit_text(quantity.unit)},
                          {"mapped", style.is_mapped(quantity)},
                          {"varies", style.model.graph().on_decisions(quantity.node)}});
  }
  return quantities;
}

json limits_json(const PageStyle& style) {
  json limits = json::object();
  const auto add = [&](LimitMask bit, const std::string& name, const std::string& text) {
    limits[std::to_string(std::countr_zero(bit))] = {
        {"label", limit_label(name, style.language)},
        {"text", text},
        {"isBackstop", bit == style.model.backstop()},
        {"isSteps", bit == kSpeedSteps || bit == kFeedSteps}};
  };
  // A study may bring limits of its own, after the job's.
  const Model& model = style.model;
  const std::vector<std::string> names =
      model.job().study ? StudyLimits(model).names() : model.limit_names(model.all_limits());
  for (std::size_t i = 0; i < names.size(); ++i) {
    add(LimitMask{1} << i, names[i], i < model.limits().size() ? model.limits()[i].text : "");
  }
  for (const LimitMask bit : {kSpeedSteps, kFeedSteps})
    add(bit, model.limit_names(bit).front(), "");
  return limits;
}

// The material, and the variables that no control sets.
std::string about_text(const PageStyle& style) {
  const Job& job = style.model.job();
  const Combination& combination = job.combination;
  std::string text =
      combination.condition.empty() ? combination.material_name : combination.condition;
  for (const Variable* variable : job.grid.stated_at(outer_point(job.grid, 0))) {
    if (!job.grid[variable->slot].values.empty()) continue;
    const Formula& usual = *variable->default_value;
    if (!text.empty()) text += text.ends_with('.') ? " " : ". ";
    text += quantity_label(variable->option, style.language) + " = " +
            (usual.text.empty() ? shortest(usual.number) : usual.text) + " " +
            unit_label(variable->unit, style.language);
  }
  return text;
}

}  // namespace

json frame_json(const PageStyle& style, const Selection& selection) {
  const Job& job = style.model.job();
  json lines = json::array();
  for (const Quantity* response : line_responses(style.model)) lines.push_back(response->name);
  json sources = json::array();
  for (const SourceNote& source : job.sources) sources.push_back(source.text);
  return {{"language", language_code(style.language)},
          {"version", program_version()},
          {"title", job.title},
          {"operation", job.operation},
          {"objective", name_of(job.objective)},
          {"hasBell", style.model.bell().has_value()},
          {"hasCorrections", !job.corrections.empty()},
          {"axes", outer_axes_json(style, selection)},
          {"quantities", quantities_json(style)},
          {"limits", limits_json(style)},
          {"lineResponses", lines},
          {"speedSteps", style.numbers(job.machine.spindle_speed.steps, "rev/min", kExactDigits)},
          {"feedSteps", style.numbers(job.machine.feed.steps, "mm/rev", kExactDigits)},
          {"sources", sources},
          {"about", about_text(style)},
          {"rangeBasis", range_basis(job)},
          {"lives", {kShortLife, kEndlessLife}}};
}

json categories_json(const Family& family, Language language) {
  json categories = json::array();
  for (const CategoryAxis& axis : family.axes()) {
    categories.push_back({{"name", name_of(axis.category)},
                          {"label", quantity_label(name_of(axis.category), language)},
                          {"labels", axis.labels}});
  }
  return categories;
}

}  // namespace cutatlas
