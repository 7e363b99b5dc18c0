#include <fmt/core.h>

#include <cstdio>

#include "drivers/cli/table_options.h"
#include "drivers/commands/commands.h"
#include "engine/base/error.h"
#include "io/geometry/finish_answer.h"
#include "io/geometry/read_finish_table.h"

namespace cutatlas {
namespace {

int choose_geometry(const Arguments& arguments) {
  const auto figure = [&](const std::string& name, UnitKind kind) -> std::optional<double> {
    const std::optional<std::string> typed = arguments.text(name);
    if (!typed) return std::nullopt;
    return parse_quantity(*typed, kind, "--" + name);
  };
  const FinishQuestion question{figure("roughness", UnitKind::roughness),
                                figure("angle", UnitKind::angle),
                                figure("nose-radius", UnitKind::length)};
  if (question.roughness.value_or(1) <= 0) throw InputError("--roughness must be above 0");

  const FinishReading reading =
      arguments.operands.empty()
          ? published_finish_table()
          : read_finish_table(read_table(arguments.operands[0], table_options_of(arguments)));
  fmt::print(stderr, "{}", reading.statement);
  const FinishAnswer answer = answer_finish(reading.table, question);
  fmt::print("{}", arguments.has("json") ? answer.json + "\n" : answer.text);
  return answer.reachable ? kDone : kNoOptimum;
}

}  // namespace

Command geometry_command() {
  return {
      .name = "geometry",
      .summary = "Choose a turning tool's angle and nose radius for a finish",
      .operands = {"[TABLE]"},
      .details =
          "It interpolates in a table of measured Ra, and refuses to go outside it. The built-in "
          "table is for CBN tools on steel 45. Your own, CSV or XLSX, has the columns angle, "
          "nose_radius and roughness, or a row for each angle under headers that are radii. The "
          "exit status is 3 if no geometry reaches the finish.",
      .options = with_table_options(
          {{.name = "roughness",
            .value = "RA",
            .help = "the finish to reach, in µm or with a unit"},
           {.name = "angle", .value = "A", .help = "hold the tool angle, in degrees"},
           {.name = "nose-radius",
            .value = "R",
            .help = "hold the nose radius, in mm or with a unit"},
           json_option()}),
      .examples = {"cutatlas geometry --roughness 1.6",
                   "cutatlas geometry finishes.csv --angle 7 --nose-radius '1/32 in' --json"},
      .run = choose_geometry};
}

}  // namespace cutatlas
