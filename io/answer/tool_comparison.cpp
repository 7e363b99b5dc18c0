#include "io/answer/tool_comparison.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

#include "engine/base/words.h"
#include "io/answer/answer_json.h"
#include "io/answer/answer_origins.h"
#include "io/answer/answer_text.h"
#include "io/answer/shown_values.h"
#include "io/format/plain_text.h"

namespace cutatlas {
namespace {

Status status_for_shop(const MemberAnswer& one) {
  if (!one.answer) return Status::no_data;
  const LimitMask binding = one.answer->given ? 0 : one.answer->optimum.binding;
  return shop_status(*one.member.model, one.answer->status(), binding);
}

double value_in(const MemberAnswer& one, const Quantity& quantity) {
  return one.answer->subject()->values[&quantity - one.member.model->quantities().data()];
}

}  // namespace

void rank_answers(std::vector<MemberAnswer>& answers) {
  const auto rank = [](const MemberAnswer& one) {
    if (status_for_shop(one) != Status::optimal) return std::pair(one.answer ? 1 : 2, 0.0);
    const Model& model = *one.member.model;
    const double objective = value_in(one, model.objective());
    return std::pair(0, is_maximised(model.job().objective) ? -objective : objective);
  };
  std::stable_sort(answers.begin(), answers.end(),
                   [&](const MemberAnswer& a, const MemberAnswer& b) { return rank(a) < rank(b); });
}

nlohmann::ordered_json member_json(const MemberAnswer& answer, const Model& typical,
                                   const Point& point) {
  if (answer.answer) return answer_json(*answer.member.model, *answer.answer);
  nlohmann::ordered_json json = answer_json(typical, {point, {.status = Status::no_data}});
  for (const char* key : {"material", "material_group", "material_condition", "tool", "machine",
                          "sources", "assumed", "prices"}) {
    if (typical.find_quantity(key) == nullptr) json.erase(key);
  }
  add_categories(json, answer.member.combination);
  json["evidence"] = nullptr;
  json["reason"] = answer.member.combination.no_data;
  return json;
}

std::string member_text(const MemberAnswer& answer, UnitSystem units) {
  if (answer.answer) return answer_text(*answer.member.model, *answer.answer, units);
  return categories_text(answer.member.combination) + "\n" +
         wrapped("No data: " + answer.member.combination.no_data + ".", "");
}

std::string alternatives_text(const std::vector<MemberAnswer>& ranked, UnitSystem units) {
  std::string text = ranked.size() > 1 ? "\nThe other tools:\n" : "";
  for (std::size_t i = 1; i < ranked.size(); ++i) {
    const MemberAnswer& other = ranked[i];
    std::string words = other.answer ? reason_for(status_for_shop(other))
                                     : "no data: " + other.member.combination.no_data;
    if (words.empty()) {
      const Model& model = *other.member.model;
      const std::vector<std::string> values =
          shown_values(model, other.answer->point, other.answer->subject()->values, 4, units);
      const auto shown = [&](const Quantity& quantity) {
        const std::string unit = output_unit(quantity.unit, units).name;
        return values[&quantity - model.quantities().data()] + (unit.empty() ? "" : " " + unit);
      };
      words = fmt::format("{} {}, at {} and {}", model.objective().name, shown(model.objective()),
                          shown(model.quantity("spindle_speed")), shown(model.quantity("feed")));
    }
    text += fmt::format("  {}: {}\n", other.member.combination.labels.tool, words);
  }
  return text;
}

}  // namespace cutatlas
