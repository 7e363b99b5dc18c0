#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "drivers/cli/category_options.h"
#include "drivers/cli/point_options.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "io/answer/answer_json.h"
#include "io/answer/answer_text.h"
#include "io/answer/tool_comparison.h"
#include "io/atlas/job_or_atlas.h"
#include "io/study/elasticity_answer.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// With `--tool best` one for each tool, from the best; else just one.
std::vector<MemberAnswer> ranked_answers(const Family& family, const Choice& choice,
                                         const Arguments& arguments, const SolverOptions& held) {
  std::vector<MemberAnswer> answers;
  for (Member& member : lower_case(choice.tool) == "best" ? family.each_tool(choice)
                                                          : std::vector{family.choose(choice)}) {
    MemberAnswer& added = answers.emplace_back(MemberAnswer{std::move(member)});
    if (const Model* model = added.member.model.get()) {
      added.answer =
          answer_for(*model, point_of(arguments, model->job()), held.spindle_speed, held.feed);
    }
  }
  rank_answers(answers);
  return answers;
}

int solve_point(const Arguments& arguments) {
  if (arguments.has("json") && units_of(arguments) == UnitSystem::inch) {
    throw InputError("--json is always metric", "leave out --units inch, or --json");
  }
  const std::shared_ptr<const Family> family =
      open_family(arguments.operands[0], arguments.all("set")).family;
  const Choice choice = choice_of(arguments);
  const SolverOptions held{.spindle_speed = positive_option(arguments, "spindle-speed"),
                           .feed = positive_option(arguments, "feed")};
  const std::vector<MemberAnswer> ranked = ranked_answers(*family, choice, arguments, held);
  const std::optional<Answer>& answer = ranked.front().answer;
  const Model& model = answer ? *ranked.front().member.model : *family->typical();
  warn(model.job().warnings);
  const Point point = point_of(arguments, model.job());
  std::optional<ElasticityAnswer> elasticities;
  if (answer && arguments.has("elasticities")) {
    elasticities.emplace(model.job(), point, answer->given ? SolverOptions{} : held);
  }
  std::optional<FeasiblePolygon> polygon;
  if (answer && arguments.has("polygon")) polygon = feasible_polygon(model, point);

  if (arguments.has("json")) {
    nlohmann::ordered_json json = member_json(ranked.front(), model, point);
    if (polygon) json["polygon"] = polygon_json(model, point, *polygon);
    if (elasticities) json["elasticities"] = elasticities->json();
    if (lower_case(choice.tool) == "best") json["alternatives"] = nlohmann::ordered_json::array();
    for (std::size_t i = 1; i < ranked.size(); ++i) {
      json["alternatives"].push_back(member_json(ranked[i], model, point));
    }
    fmt::print("{}\n", json.dump(2));
  } else {
    const UnitSystem units = units_of(arguments);
    fmt::print("{}{}", member_text(ranked.front(), units), alternatives_text(ranked, units));
    if (polygon) fmt::print("\n{}", polygon_text(model, point, *polygon, units));
    if (elasticities) fmt::print("{}", elasticities->text());
  }
  if (!answer) return kNoOptimum;
  for (const std::string& warning : answer_warnings(model, *answer)) warn(warning);
  return answer->status() == Status::optimal ? kDone : kNoOptimum;
}

}  // namespace

Command solve_command() {
  std::vector<Option> options = category_options();
  options[1].help = "hss, cobalt, carbide, a fragment, or best to compare them";
  for (Option& option : point_options()) options.push_back(std::move(option));
  options.insert(
      options.end(),
      {{.name = "spindle-speed", .value = "N", .help = "hold the spindle speed"},
       {.name = "feed", .value = "S", .help = "hold the feed"},
       {.name = "polygon", .help = "also print the polygon that the power-law limits leave"},
       {.name = "elasticities", .help = "also print how the optimum moves with each input"},
       units_option(),
       json_option(),
       set_option()});
  return {.name = "solve",
          .summary = "Find the best regime at one point",
          .operands = {"JOB|ATLAS"},
          .details =
              "It is solved exactly, also between the points of the grid. An axis with one value "
              "needs no option. A job's own variables are options too, which JOB --help lists. "
              "With both --spindle-speed and --feed, it works out that regime "
              "and shows what the optimum would save. The exit status is 3 if there is no "
              "optimum, or if the given regime breaks a limit.",
          .options = options,
          .examples = {"cutatlas solve examples/drilling-handbook --diameter 8 --machinability 1",
                       "cutatlas solve examples/drilling-handbook --diameter '3/8 in' "
                       "--machinability 0.8 --spindle-speed 400 --feed 0.1 --json"},
          .run = solve_point,
          .variables = variable_options};
}

}  // namespace cutatlas
