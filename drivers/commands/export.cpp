#include "io/export/export.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/cli/file_ending.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "engine/base/words.h"
#include "io/lookup/open_lookup.h"

namespace cutatlas {
namespace {

std::vector<std::string> export_format_names(bool for_turning) {
  std::vector<std::string> names;
  for (const ExportFormat& format : export_formats()) {
    if (!for_turning || !format.drills_only) names.emplace_back(format.name);
  }
  return names;
}

ExportOptions export_options(const Arguments& arguments, const ExportFormat& format) {
  if (arguments.has("semicolons") && format.name != "csv") {
    throw InputError("--semicolons is only for --to csv");
  }
  if (arguments.has("tool-material") && !format.drills_only) {
    throw InputError("--tool-material is only for --to fusion and --to freecad");
  }
  if (units_of(arguments) == UnitSystem::inch && format.metric_only) {
    warn(fmt::format("{} has no inch units, so the file is metric", format.name));
  }
  std::filesystem::path path = *arguments.text("output");
  if (format.name == "csv") refuse_workbook_name(path);
  if (format.name == "linuxcnc") {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) path /= "regime.ngc";
    if (path.filename() != "regime.ngc") warn("LinuxCNC finds the subroutine only as regime.ngc");
  }
  const bool carbide = arguments.text("tool-material") == "carbide";
  return {{path, arguments.has("force"), {arguments.operands[0]}},
          units_of(arguments),
          dialect_of(arguments),
          carbide ? ToolMaterial::carbide : ToolMaterial::hss};
}

int run_export(const Arguments& arguments) {
  const ExportFormat& format =
      *std::find_if(export_formats().begin(), export_formats().end(),
                    [&](const ExportFormat& known) { return known.name == arguments.text("to"); });
  const ExportOptions options = export_options(arguments, format);
  const auto lookup = open_lookup(arguments.operands[0], arguments.all("set"));
  warn(lookup->job().warnings);
  if (format.drills_only && lookup->job().tool.kind != "drill") {
    throw InputError(fmt::format("the format {} holds only drills, and '{}' is for turning",
                                 format.name, arguments.operands[0]),
                     "export it to " + list_in_words(export_format_names(true), "or"));
  }
  const LookupTally tally = format.write(*lookup, options);
  warn_of_tally(tally, "point");
  fmt::print("{}: {}\n", options.target.path.string(), regimes_in_words(tally, "point"));
  return kDone;
}

}  // namespace

Command export_command() {
  return {
      .name = "export",
      .summary = "Write the optima for a database, a CAM system or a control",
      .operands = {"ATLAS"},
      .details =
          "csv and sqlite have a row for each point of the grid. linuxcnc is the subroutine "
          "regime.ngc, which serves under G20 and G21 alike. fusion is a tool library and freecad "
          "a folder of tool bits, both for drills only. mtconnect has an asset for each regime. "
          "Numbers keep their full precision, and no format offers an infeasible regime. A job may "
          "stand in place of the atlas. With a job or with --set, every point is solved anew.",
      .options = {{.name = "to",
                   .value = "FORMAT",
                   .help = "the format",
                   .required = true,
                   .choices = export_format_names(false)},
                  output_option("PATH", "the file to write; for freecad, a folder"),
                  force_option(),
                  units_option(),
                  semicolons_option(),
                  {.name = "tool-material",
                   .value = "KIND",
                   .help = "what a CAM library says the drills are made of (default: hss)",
                   .choices = {"hss", "carbide"}},
                  set_option(),
                  threads_option()},
      .examples = {"cutatlas export drilling.h5 --to linuxcnc -o regime.ngc",
                   "cutatlas export drilling.h5 --to fusion --units inch -o drills.json"},
      .run = run_export};
}

}  // namespace cutatlas
