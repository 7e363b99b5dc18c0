#include "engine/experiment/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/point_options.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/trial_options.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "io/atlas/job_or_atlas.h"
#include "io/fit/plan_output.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

constexpr std::int64_t kMostPlannedTests = 500;
constexpr std::size_t kMostPlannedLevels = 12;

std::vector<double> planned_levels(const Arguments& arguments, Factor factor) {
  std::vector<double> levels;
  for (const std::string& text : arguments.all(option_for(factor)))
    levels.push_back(parse_factor(text, factor));
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  if (levels.size() > kMostPlannedLevels) {
    throw InputError(fmt::format("a plan takes at most {} values of --{}", kMostPlannedLevels,
                                 option_for(factor)));
  }
  return levels;
}

PlanOptions plan_options_of(const Arguments& arguments, const Job& job) {
  const std::map<std::string, PlanDesign> designs{{"3x3", PlanDesign::three_by_three},
                                                  {"5x5", PlanDesign::five_by_five},
                                                  {"two-level", PlanDesign::two_level},
                                                  {"d-optimal", PlanDesign::d_optimal}};
  PlanOptions options{.design = designs.at(arguments.text("design").value_or("d-optimal")),
                      .law = law_of(arguments),
                      .tests = arguments.integer("tests", 1, kMostPlannedTests),
                      .diameters = planned_levels(arguments, Factor::diameter),
                      .depths = planned_levels(arguments, Factor::depth),
                      .ranges = regime_ranges_of(arguments)};
  options.repeats = arguments.integer("repeats", 1, 20).value_or(1);
  options.seed = arguments.integer("seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(1);
  options.machinability = material_option(arguments, job);
  if (options.design == PlanDesign::two_level) {
    refuse_options(arguments, {"law"}, "to a two-level plan, which is for the bell law");
  } else if (options.design != PlanDesign::d_optimal) {
    refuse_options(arguments, {"tests", "after"}, "to a factorial plan");
  }
  if (const std::optional<std::string> path = arguments.text("after")) {
    options.done = load_trials(*path, arguments, {.responses = {"tool_life"}}).sets.at(0);
  } else {
    for (const Option& option : with_trial_options({}))
      refuse_options(arguments, {option.name}, "without --after");
  }
  return options;
}

int run_plan(const Arguments& arguments) {
  OutputTarget target{*arguments.text("output"), arguments.has("force"), {arguments.operands[0]}};
  if (arguments.has("after")) target.inputs.emplace_back(*arguments.text("after"));
  refuse_workbook_name(target.path);
  const Model model(
      open_job_or_atlas(arguments.operands[0], arguments.all("set"), choice_of(arguments)).job);
  warn(model.job().warnings);
  check_output(target);
  const PlanOptions options = plan_options_of(arguments, model.job());
  const Plan plan = make_plan(model, options);
  const std::size_t first_number = options.done ? options.done->rows.size() + 1 : 1;
  write_output(target, plan_csv(plan, model.job().grid.has(kDepth), units_of(arguments),
                                dialect_of(arguments), first_number));
  for (const std::string& warning : plan.warnings) warn(warning);
  fmt::print("{}", arguments.has("json") ? plan_json(plan) : plan_text(plan));
  if (options.done && !arguments.has("json")) {
    fmt::print("Append the filled rows to {}, and fit that.\n", *arguments.text("after"));
  }
  return kDone;
}

}  // namespace

Command plan_command() {
  Command command{
      .name = "plan",
      .summary = "Plan tool-life tests, as a table to fill in",
      .operands = {"JOB"},
      .details =
          "The job's life law serves as a first guess of where to test and how long each tool will "
          "last. Every test lies inside the job's limits and on its gearbox steps, and the order "
          "is random. Fill in the last column, then give the table to 'cutatlas fit'.",
      .options = with_trial_options(
          {output_option("PLAN.csv", "the table to write"),
           force_option(),
           {.name = "design",
            .value = "DESIGN",
            .help = "the kind of plan (default: d-optimal)",
            .choices = {"d-optimal", "3x3", "5x5", "two-level"}},
           {"tests", "N", "how many tests: in all if D-optimal, for each diameter if two-level"},
           {.name = "law",
            .value = "LAW",
            .help = "the law to plan for (default: the kind that the job has)",
            .choices = {"bell", "power"}},
           {"after", "TESTS", "the results so far: plan the best next tests, or the second level"},
           {.name = "diameter",
            .value = "D",
            .help = "a diameter to test; may be repeated (default: up to three from the grid)",
            .repeats = true},
           {.name = "depth",
            .value = "T",
            .help = "a depth of cut to test; may be repeated (default: the ends of the grid)",
            .repeats = true},
           {"machinability", "K", "a guess for the material (default: the grid's nearest to 1)"},
           {"spindle-speed", "LOW..HIGH", "the range of spindle speeds"},
           {"feed", "LOW..HIGH", "the range of feeds"},
           {"repeats", "N", "run every test this many times (default: 1)"},
           {"seed", "N", "for the random order (default: 1)"},
           units_option(),
           semicolons_option(),
           json_option(),
           set_option()}),
      .examples = {"cutatlas plan examples/drilling-handbook --tests 12 --diameter 6 -o tests.csv",
                   "cutatlas plan job.toml --design 5x5 --diameter 5 --diameter 10 -o tests.csv",
                   "cutatlas plan job.toml --after tests.csv --tests 4 -o next.csv"},
      .run = run_plan};
  for (const Option& option : category_options()) command.options.push_back(option);
  return command;
}

}  // namespace cutatlas
