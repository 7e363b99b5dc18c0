#include "io/answer/answer_json.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <numbers>

#include "engine/model/correction_effect.h"
#include "engine/model/names.h"
#include "io/answer/answer_origins.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

using Json = nlohmann::ordered_json;

// Every key is always there. A number that is missing or not finite is null.
void add_regime(Json& json, const Model& model, const std::optional<Assessment>& regime) {
  for (std::size_t i = 0; i < model.quantities().size(); ++i) {
    json[model.quantities()[i].name] = regime ? Json(regime->values[i]) : Json();
  }
  json["binding"] = model.limit_names(regime ? regime->binding : 0);
  json["extrapolated"] = regime && regime->extrapolated;
  // A job's own response of that name keeps the key.
  json.emplace("usable",
               regime && regime->broken == 0 && is_usable(model, Status::optimal, regime->binding));
}

Json passes_json(const Model& model, const std::vector<Pass>& passes) {
  Json list = Json::array();
  for (const Pass& pass : passes) {
    Json json{{"kind", pass.kind}, {"diameter", pass.diameter}, {"depth", pass.depth}};
    add_regime(json, model, Assessment{pass.values, 0, pass.binding, pass.extrapolated});
    list.push_back(std::move(json));
  }
  return list;
}

void add_proof(Json& json, const Model& model, const Optimum& optimum) {
  const auto [method, gap] = optimum.proof;
  if (is_jobs_own(model.job(), "proof")) return;
  json["proof"] = {{"method", method}, {"gap", gap}};
  if (!is_proved(gap)) json["proof"]["note"] = not_proved_note(optimum.status, gap);
}

void add_optimum(Json& json, const Model& model, const Answer& answer) {
  const Optimum& optimum = answer.optimum;
  add_regime(json, model, answer.best);
  json["shadow_prices"] = Json::object();
  for (std::size_t i = 0; i < model.limits().size(); ++i) {
    if (((optimum.binding >> i) & 1U) != 0 && !std::isnan(optimum.shadow_prices[i]))
      json["shadow_prices"][model.limits()[i].name] = optimum.shadow_prices[i];
  }
  if (optimum.status == Status::infeasible) json["conflict"] = model.limit_names(optimum.conflict);
  if (!optimum.advice.empty()) json["advice"] = optimum.advice;
  add_proof(json, model, optimum);
  if (gives_stock(model, answer.point)) json.emplace("passes", passes_json(model, answer.passes));
}

}  // namespace

Json answer_json(const Model& model, const Answer& answer) {
  Json json{{"status", name_of(answer.status())}, {"objective", name_of(model.job().objective)}};
  const Point whole = model.complete(answer.point);
  for (const Variable* variable : model.job().grid.stated_at(answer.point)) {
    json[variable->name] = whole[variable->slot];
  }
  if (const std::optional<CorrectionEffect> effect = correction_effect(model, answer.point)) {
    json["effective_machinability"] = effect->effective_machinability;
    json["peak_shift"] = {{"speed", effect->speed}, {"feed", effect->feed}};
  }
  if (!answer.given) {
    add_optimum(json, model, answer);
    add_origins(json, model, answer);
    return json;
  }
  const LimitMask broken = answer.given->broken;
  add_regime(json, model, answer.given);
  json["shadow_prices"] = Json::object();
  json["violations"] = model.limit_names(broken);
  if (broken != 0)
    json["conflict"] = model.limit_names(broken & ~(broken - 1));  // Any one suffices.
  json["optimum"] = {{"status", name_of(answer.optimum.status)}};
  add_optimum(json["optimum"], model, answer);
  add_proof(json, model, answer.optimum);
  json["saving"] = answer.saving ? Json(answer.saving->amount) : Json();
  json["saving_percent"] = answer.saving ? Json(answer.saving->percent) : Json();
  add_origins(json, model, answer);
  return json;
}

Json polygon_json(const Model& model, const Point& point, const FeasiblePolygon& polygon) {
  Json corners = Json::array();
  for (const FeasiblePolygon::Corner& corner : polygon.corners) {
    // The last digits are noise from the logarithms.
    const auto finite = [&](double value) {
      return corner.at_infinity ? Json() : Json(round_significant(value, 13));
    };
    const Regime& regime = corner.regime;
    corners.push_back(
        {{"spindle_speed", finite(regime.spindle_speed)},
         {"feed", finite(regime.feed)},
         {"cutting_speed",
          finite(point[kDiameter] * (std::numbers::pi / 1000) * regime.spindle_speed)},
         {"limit", corner.limit ? Json(model.limits()[*corner.limit].name) : Json()}});
  }
  return {{"corners", corners}, {"curved_limits", model.limit_names(polygon.curved)}};
}

}  // namespace cutatlas
