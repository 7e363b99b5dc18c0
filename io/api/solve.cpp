#include "io/api/solve.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <utility>

#include "engine/passes/plan_solver.h"
#include "io/answer/answer_json.h"
#include "io/answer/answer_text.h"
#include "io/answer/cautions.h"
#include "io/atlas/job_or_atlas.h"
#include "io/job/implausible.h"
#include "io/job/read_point.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

std::optional<double> take_decision(TypedValues& values, const std::string& name) {
  const std::string option = replace_all(name, "_", "-");
  auto typed = values.extract(option);
  if (!typed) typed = values.extract(name);
  if (!typed) return std::nullopt;
  const double value = parse_quantity(typed.mapped(), kind_of_quantity(name), "--" + option);
  if (value > 0) return value;
  throw InputError(fmt::format("--{} must be above 0, not {}", option, typed.mapped()));
}

// An option is as plausible as the same figure would be in [grid].
Diagnostics doubts_about(const TypedValues& values) {
  Diagnostics doubts;
  for (const char* name : {"diameter", "depth", "feed", "roughness"}) {
    const auto typed = values.find(name);
    if (typed == values.end()) continue;
    const UnitKind kind = kind_of_quantity(name);
    const Reading reading = read_quantity(typed->second, kind);
    if (!(reading.value > 0)) continue;
    const std::string key = std::string("grid.") + name;
    if (auto doubt = doubt_about({key, *reading.value, kind, reading.has_unit}, "")) {
      doubts.push_back({{}, replace_all(doubt->message, "grid.", "--"), doubt->hint});
    }
  }
  return doubts;
}

}  // namespace

Solution::Solution(SolveRequest request, const Warn& warn) {
  const std::shared_ptr<const Family> family =
      open_family(request.source.path, request.source.overrides).family;
  TypedValues& values = request.values;
  const Diagnostics doubts = doubts_about(values);
  const Choice choice = take_choice(values);
  const SolverOptions held{.spindle_speed = take_decision(values, "spindle_speed"),
                           .feed = take_decision(values, "feed")};
  const auto point_in = [&](const Job& job) {
    return whole_point(job, read_point(job, values, request.other_options));
  };
  compares_tools_ = lower_case(choice.tool) == "best";
  for (Member& member :
       compares_tools_ ? family->each_tool(choice) : std::vector{family->choose(choice)}) {
    MemberAnswer& added = ranked_.emplace_back(MemberAnswer{std::move(member)});
    if (const Model* model = added.member.model.get()) {
      added.answer = answer_or_plan(*model, point_in(model->job()), held.spindle_speed, held.feed);
    }
  }
  rank_answers(ranked_);

  const std::optional<Answer>& answer = ranked_.front().answer;
  model_ = answer ? ranked_.front().member.model : family->typical();
  warn(model_->job().warnings);
  warn(doubts);
  point_ = point_in(model_->job());
  if (answer && request.elasticities) {
    elasticities_.emplace(model_->job(), point_, answer->given ? SolverOptions{} : held);
  }
  if (request.polygon && gives_stock(*model_, point_)) {
    throw InputError("the polygon is that of one pass", "give a depth in place of the stock");
  }
  if (answer && request.polygon) polygon_ = feasible_polygon(*model_, point_);
}

Status Solution::status() const {
  const std::optional<Answer>& answer = ranked_.front().answer;
  return answer ? answer->status() : Status::no_data;
}

nlohmann::ordered_json Solution::json() const {
  nlohmann::ordered_json json = member_json(ranked_.front(), *model_, point_);
  if (polygon_) json["polygon"] = polygon_json(*model_, point_, *polygon_);
  if (elasticities_) json["elasticities"] = elasticities_->json();
  if (!compares_tools_) return json;
  nlohmann::ordered_json others = nlohmann::ordered_json::array();
  for (std::size_t i = 1; i < ranked_.size(); ++i) {
    others.push_back(member_json(ranked_[i], *model_, point_));
  }
  json.emplace("alternatives", std::move(others));
  return json;
}

std::string Solution::text(UnitSystem units) const {
  std::string text = member_text(ranked_.front(), units) + alternatives_text(ranked_, units);
  if (polygon_) text += "\n" + polygon_text(*model_, point_, *polygon_, units);
  return elasticities_ ? text + elasticities_->text() : text;
}

Diagnostics Solution::warnings() const {
  const std::optional<Answer>& answer = ranked_.front().answer;
  return answer ? answer_warnings(*model_, *answer) : Diagnostics{};
}

}  // namespace cutatlas
