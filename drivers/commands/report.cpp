// cutatlas report: the explorer, as one HTML file.
#include "io/explorer/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/point_options.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/range_text.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "io/atlas/job_or_atlas.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/job/read_point.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

double report_axis_value(const Job& job, const Variable& variable, const std::string& typed) {
  const Axis& axis = job.grid[variable.slot];
  const auto named = std::find(axis.names.begin(), axis.names.end(), typed);
  if (!typed.empty() && named != axis.names.end()) return axis.values[named - axis.names.begin()];
  return read_value(job, variable, typed);
}

// The places on an axis that its option picks, each time by a value or by LOW..HIGH.
std::vector<std::size_t> report_picks(const Arguments& arguments, const Job& job,
                                      const Variable& variable, const std::string& name) {
  const Axis& axis = job.grid[variable.slot];
  if (axis.values.empty()) {
    throw InputError(fmt::format("--{} picks from an axis, and the grid has none for it", name),
                     fmt::format("add one: --set grid.{}=...", variable.name));
  }
  std::vector<std::size_t> picks;
  for (const std::string& typed : arguments.all(name)) {
    const auto [low, high] = range_ends(typed);
    const double first = report_axis_value(job, variable, low);
    const double last = report_axis_value(job, variable, high);
    const std::size_t before = picks.size();
    double nearest = axis.values.front();
    for (std::size_t i = 0; i < axis.values.size(); ++i) {
      const double value = axis.values[i];
      if (std::abs(value - first) < std::abs(nearest - first)) nearest = value;
      if (std::abs(value - std::clamp(value, std::min(first, last), std::max(first, last))) <=
          1e-9 * std::abs(value)) {
        picks.push_back(i);
      }
    }
    if (picks.size() == before) {
      throw InputError(fmt::format("--{} {}: the grid has no such {}", name, typed, name),
                       fmt::format("the nearest is {}", shortest(nearest)));
    }
  }
  return picks;
}

int run_report(const Arguments& arguments) {
  const std::string& input = arguments.operands.front();
  const OutputTarget target{*arguments.text("output"), arguments.has("force"), {input}};
  if (!names_web_page(target.path)) {
    throw InputError(fmt::format("the explorer is a web page, but '{}' does not end in .html",
                                 target.path.string()));
  }
  check_output(target);
  ReportOptions options{.language = language_of(arguments), .units = units_of(arguments)};
  options.cells = arguments.integer("cells", 12, 512);
  if (const auto size = arguments.integer("size", 1, 400)) options.most_bytes = *size * 1'000'000;

  const FamilyOrAtlas source = open_family(input, narrowing_overrides(arguments));
  const std::shared_ptr<const Model> typical = source.family->typical();
  const Job& job = typical->job();
  if (!source.atlas || source.changed) {
    warn(job.warnings);
    if (job.study)
      warn("the page leaves out the study, which only an atlas of this very job holds");
  }
  const Grid& grid = job.grid;
  const std::vector<const Variable*> axes = grid.axes();
  options.chosen.resize(axes.size());
  for (const std::string& name : typed_variables(arguments)) {
    const Variable* variable = variable_called(grid, name);
    if (variable == nullptr) refuse_unknown_variable(job, name, arguments.known);
    std::vector<std::size_t> picks = report_picks(arguments, job, *variable, name);
    options.chosen[std::find(axes.begin(), axes.end(), variable) - axes.begin()] = std::move(picks);
  }

  const Report report = make_report(source, options);
  write_output(target, report.page);
  if (report.left_out > 0) {
    warn(
        fmt::format("the page has room for {} of {} points, evenly spread; pick others with "
                    "an option for each axis, such as --diameter, or raise --size",
                    with_commas(report.shown), with_commas(report.shown + report.left_out)));
  }
  if (report.page.size() > options.most_bytes) {
    warn("the page is larger than --size, to hold all the points that were picked");
  }
  warn_of_status(report.backstopped, {report.shown, "point"}, Status::no_life_limit);
  warn_of_part(report.unproved, {report.shown, "point"}, "not proved, as the search ended first");
  warn_of_part(report.short_lived, {report.shown, "point"}, kShortLifeWarning);
  fmt::print("{}: {}, {:.1f} MB; open it in a browser\n", target.path.string(),
             counted(report.shown, "point"), report.page.size() / 1e6);
  return kDone;
}

Option report_pick_option(const std::string& name, const std::string& value) {
  return {.name = name,
          .value = value,
          .help = fmt::format("show only this {}, or LOW..HIGH; may be repeated", name),
          .repeats = true};
}

}  // namespace

Command report_command() {
  Command command{
      .name = "report",
      .summary = "Make the explorer: one web page of maps and curves that works offline",
      .operands = {"ATLAS"},
      .details =
          "The page shows life, cost, limits and the optimum for each material, tool, machine and "
          "size, and the "
          "atlas's study if it has one. Where all points do not fit in --size, it shows an even "
          "spread of them and says so. ATLAS may also be a job; that, or a job changed by --set, "
          "is solved anew and shown without its study.",
      .options = {output_option("FILE.html", "the page to write"),
                  report_pick_option("machinability", "K"),
                  report_pick_option("diameter", "D"),
                  report_pick_option("depth", "T"),
                  {.name = "cells",
                   .value = "N",
                   .help = "cells across each map, 12 to 512 (default: 48 to 120, as room allows)"},
                  {.name = "size",
                   .value = "MB",
                   .help = "the largest page, 1 to 400 (default: 10)"},
                  units_option(),
                  language_option(),
                  set_option(),
                  force_option(),
                  threads_option()},
      .examples = {"cutatlas report atlas.h5 -o explorer.html",
                   "cutatlas report atlas.h5 -o small.html --diameter 3..10 --cells 200"},
      .run = run_report,
      .variables = variable_options};
  for (Option& option : narrowing_options()) command.options.push_back(std::move(option));
  return command;
}

}  // namespace cutatlas
