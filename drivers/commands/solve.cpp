#include "io/api/solve.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cstdio>

#include "drivers/cli/category_options.h"
#include "drivers/cli/point_options.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"

namespace cutatlas {
namespace {

int solve_point(const Arguments& arguments) {
  if (arguments.has("json") && units_of(arguments) == UnitSystem::inch) {
    throw InputError("--json is always metric", "leave out --units inch, or --json");
  }
  const Solution solution(
      {.source = source_of(arguments),
       .values = typed_values(arguments, {"material", "tool", "machine", "spindle-speed", "feed"}),
       .other_options = arguments.known,
       .polygon = arguments.has("polygon"),
       .elasticities = arguments.has("elasticities")},
      print_warnings);
  fmt::print("{}", arguments.has("json") ? solution.json().dump(2) + "\n"
                                         : solution.text(units_of(arguments)));
  std::fflush(stdout);
  warn(solution.warnings());
  return solution.status() == Status::optimal ? kDone : kNoOptimum;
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
