#include "io/export/export.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"

namespace cutatlas {
namespace {

std::vector<std::string> export_format_names() {
  std::vector<std::string> names;
  for (const ExportFormat& format : export_formats()) names.emplace_back(format.name);
  return names;
}

ExportOptions export_options(const Arguments& arguments, const ExportFormat& format) {
  if (arguments.has("semicolons") && format.name != "csv") {
    throw InputError("--semicolons is only for --to csv");
  }
  if (arguments.has("tool-material") && format.holds_tool == nullptr) {
    throw InputError("--tool-material is only for --to fusion and --to freecad");
  }
  if (arguments.has("program") && format.name != "macro-b") {
    throw InputError("--program is only for --to macro-b");
  }
  if (units_of(arguments) == UnitSystem::inch && format.metric_only) {
    warn(fmt::format("{} has no inch units, so the file is metric", format.name));
  }
  std::filesystem::path path = *arguments.text("output");
  if (format.name == "csv") refuse_workbook_name(path);
  if (format.name == "linuxcnc") {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) path /= "regime.ngc";
    if (path.filename() != "regime.ngc" && !is_stream(path)) {
      warn("LinuxCNC finds the subroutine only as regime.ngc");
    }
  }
  ExportOptions options{{path, arguments.has("force"), {arguments.operands[0]}},
                        units_of(arguments),
                        dialect_of(arguments),
                        arguments.text("tool-material").value_or("")};
  if (const auto number = arguments.integer("program", 1, 9999)) {
    options.program_number = static_cast<int>(*number);
  }
  return options;
}

int run_export(const Arguments& arguments) {
  const ExportFormat& format =
      *std::find_if(export_formats().begin(), export_formats().end(),
                    [&](const ExportFormat& known) { return known.name == arguments.text("to"); });
  const ExportOptions options = export_options(arguments, format);
  const FamilyLookup lookups(arguments.operands[0], arguments.all("set"));
  const ExportGrid grid(lookups, choice_of(arguments));
  warn(grid.job().warnings);
  const ExportReport report = write_export(format, grid, options);
  warn_of_tally(report.tally, "point");
  for (const std::string& warning : report.warnings) warn(warning);
  fmt::print("{}: {}{}\n", options.target.path.string(), regimes_in_words(report.tally, "point"),
             report.contents.empty() ? "" : "; " + report.contents);
  return kDone;
}

}  // namespace

Command export_command() {
  Command command{
      .name = "export",
      .summary = "Write the optima for a database, a CAM system or a control",
      .operands = {"ATLAS"},
      .details =
          "csv and sqlite have a row for each point of the grid. linuxcnc is the subroutine "
          "regime.ngc, which serves under G20 and G21 alike. macro-b is a subprogram for Fanuc and "
          "Haas controls, and has not been run on one. fusion is a tool library, and freecad a "
          "folder of tool bits, with none for a lathe. mtconnect has an asset for each regime. "
          "No format offers an infeasible regime, and all but macro-b keep full precision. A job "
          "may stand in place of the atlas. With a job or with --set, every point is solved anew.",
      .options = {{.name = "to",
                   .value = "FORMAT",
                   .help = "the format",
                   .required = true,
                   .choices = export_format_names()},
                  output_option("PATH", "the file to write; for freecad, a folder"),
                  force_option(),
                  units_option(),
                  semicolons_option(),
                  {.name = "tool-material",
                   .value = "KIND",
                   .help = "what a CAM library says the tools are made of (default: the job's)",
                   .choices = {"hss", "cobalt", "carbide"}},
                  {.name = "program",
                   .value = "N",
                   .help = "the O number of a macro-b subprogram (default: 8100)"},
                  set_option(),
                  threads_option()},
      .examples = {"cutatlas export drilling.h5 --to linuxcnc -o regime.ngc",
                   "cutatlas export drilling.h5 --to macro-b -o O8100.nc",
                   "cutatlas export drilling.h5 --to fusion --units inch -o drills.json"},
      .run = run_export};
  for (Option option : category_options()) {
    option.help = "export only this " + option.name;
    command.options.push_back(std::move(option));
  }
  return command;
}

}  // namespace cutatlas
