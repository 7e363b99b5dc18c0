#include "io/answer/answer_origins.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <vector>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "engine/lookup/lookup_rows.h"
#include "engine/model/evidence.h"
#include "engine/model/regime_evaluator.h"
#include "engine/passes/plan_solver.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/format/output_units.h"
#include "io/format/plain_text.h"
#include "io/job/read_point.h"

namespace cutatlas {
namespace {

struct ShopFigure {
  const PlantKey* key;
  double value;
};

std::vector<ShopFigure> economics_at(const Model& model, Point point) {
  if (gives_stock(model, point) && !point.has(kDepth))
    point[kDepth] = point[model.planning().value().stock];
  std::vector<ShopFigure> figures;
  std::vector<NodeId> nodes;
  for (const PlantKey& key : plant_keys()) {
    if (key.table() != "economics") continue;
    figures.push_back({&key, 0});
    nodes.push_back(model.input(key.key));
  }
  RegimeEvaluator evaluator(model, nodes);
  const Outcomes& outcomes = evaluator.evaluate(point, {1, 1});  // They are free of the decisions.
  for (std::size_t i = 0; i < figures.size(); ++i) figures[i].value = outcomes.values[i][0];
  return figures;
}

std::optional<double> parts_per_edge(const Model& model, const Answer& answer) {
  if (!answer.subject()) return std::nullopt;
  double edges = 0;  // As if one tool cut every pass.
  for (const Pass& pass : answer.passes) {
    edges +=
        1 / parts_per_edge(model_of_pass(model, pass), answer_of_pass(model, answer, pass)).value();
  }
  if (!answer.passes.empty()) return 1 / edges;
  const std::vector<ShopFigure> figures = economics_at(model, answer.point);
  const auto length = std::find_if(figures.begin(), figures.end(), [](const ShopFigure& figure) {
    return figure.key->name() == "cut_length";
  });
  return answer.subject()->values[&model.quantity("tool_life") - model.quantities().data()] /
         length->value;
}

LimitMask limits_behind(const Answer& answer) {
  return answer.optimum.binding | answer.optimum.conflict |
         (answer.given ? answer.given->binding | answer.given->broken : 0);
}

void add_if_free(nlohmann::ordered_json& json, const char* key, nlohmann::ordered_json value) {
  if (!json.contains(key)) json[key] = std::move(value);
}

nlohmann::ordered_json text_or_null(const std::string& text) {
  return text.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(text);
}

std::string source_lines(const std::vector<const SourceNote*>& sources, bool assumed) {
  std::string text;
  for (const SourceNote* source : sources) {
    if (source->assumed != assumed) continue;
    text += wrapped(source->text, "    ").replace(2, 1, "-");
  }
  return text;
}

}  // namespace

void add_categories(nlohmann::ordered_json& json, const Combination& combination) {
  add_if_free(json, "material", text_or_null(combination.labels.material));
  add_if_free(json, "material_group",
              combination.material_group > 0 ? nlohmann::ordered_json(combination.material_group)
                                             : nlohmann::ordered_json());
  add_if_free(json, "material_condition",
              text_or_null(combination.condition.empty() ? combination.material_name
                                                         : combination.condition));
  add_if_free(json, "tool", text_or_null(combination.labels.tool));
  add_if_free(json, "machine", text_or_null(combination.labels.machine));
}

void add_origins(nlohmann::ordered_json& json, const Model& model, const Answer& answer) {
  add_categories(json, model.job().combination);
  const std::optional<double> parts = parts_per_edge(model, answer);
  add_if_free(json, "parts_per_edge",
              parts ? nlohmann::ordered_json(*parts) : nlohmann::ordered_json());
  if (const std::optional<Thread> thread = thread_at(model.job(), model.complete(answer.point))) {
    const auto& [name, diameter] = thread->tap_drill;
    add_if_free(json, "thread", thread->name);
    add_if_free(json, "tap_drill_size", name.empty() ? shortest(diameter) + " mm" : name);
  }
  add_if_free(json, "evidence", name_of(evidence_of(model, limits_behind(answer))));
  nlohmann::ordered_json sources = nlohmann::ordered_json::object(),
                         assumed = nlohmann::ordered_json::object();
  for (const SourceNote* source : sources_under(model, limits_behind(answer))) {
    (source->assumed ? assumed : sources)[source->name] = source->text;
  }
  add_if_free(json, "sources", std::move(sources));
  add_if_free(json, "assumed", std::move(assumed));
  nlohmann::ordered_json prices{{"currency", model.job().economics.currency}};
  for (const auto& [key, value] : economics_at(model, answer.point)) {
    prices[std::string(key->name())] = value;
  }
  add_if_free(json, "prices", std::move(prices));
}

std::string categories_text(const Combination& combination) {
  const Choice& labels = combination.labels;
  std::vector<std::string> parts;
  for (const Category category : {Category::material, Category::tool, Category::machine}) {
    if (!labels[category].empty()) parts.push_back(name_of(category) + (" " + labels[category]));
  }
  if (parts.empty()) return {};
  if (combination.condition.empty() && !combination.material_name.empty()) {
    parts.front() += " (" + combination.material_name + ")";
  }
  return wrapped("For " + list_in_words(parts) + ". " + combination.condition, "");
}

std::string origins_text(const Model& model, const Answer& answer) {
  std::string text;
  if (const std::optional<double> parts = parts_per_edge(model, answer)) {
    const double minutes = answer.subject().value().values[kToolLifeTimeIndex];
    text += fmt::format("An edge lasts {} parts.\n", life_in_words(*parts, minutes, 3));
  }
  if (const std::optional<Thread> thread = thread_at(model.job(), model.complete(answer.point))) {
    text += sentence(tap_drill_in_words(*thread)) + "\n";
  }
  const std::vector<const SourceNote*> sources = sources_under(model, limits_behind(answer));
  text += fmt::format("\nEvidence: {}\n{}", name_of(evidence_of(model, limits_behind(answer))),
                      source_lines(sources, false));
  if (const std::string assumed = source_lines(sources, true); !assumed.empty()) {
    text += "Assumed:\n" + assumed;
  }
  std::vector<std::string> prices;
  const std::string& currency = model.job().economics.currency;
  for (const auto& [key, value] : economics_at(model, answer.point)) {
    if (value == key->usual && key->name() != "cut_length") continue;
    const OutputUnit shown = unit_as_typed(model.job(), *key);
    const std::string unit = (key->is_money ? currency : "") + shown.name;
    prices.push_back(fmt::format("{} {}{}{}", key->name(), significant(shown.shown(value), 4),
                                 unit.empty() ? "" : " ", unit));
  }
  return text + "Prices and times, which --set economics.NAME=VALUE changes:\n" +
         wrapped(join(prices, ", "), "  ");
}

}  // namespace cutatlas
