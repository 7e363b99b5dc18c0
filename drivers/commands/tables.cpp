#include <fmt/core.h>

#include <cstdint>

#include "drivers/cli/file_ending.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "engine/model/outer_grid.h"
#include "io/atlas/job_or_atlas.h"
#include "io/format/counts.h"
#include "io/handbook/handbook.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

enum class HandbookFormat : std::uint8_t { csv, xlsx, html };

HandbookFormat handbook_format(const std::filesystem::path& path, const Arguments& arguments) {
  const std::string ending = ending_of(path);
  if (ending == ".csv") return HandbookFormat::csv;
  if (ending != ".xlsx" && !names_web_page(path)) {
    throw InputError(fmt::format("cannot tell the format from the name '{}'", path.string()),
                     ending == ".pdf" ? "write .html, and print it to PDF from a browser"
                                      : "end it in .csv, .xlsx or .html");
  }
  for (const char* option : {"table", "semicolons"}) {
    if (arguments.has(option)) {
      throw InputError(fmt::format("--{} is only for a .csv file", option));
    }
  }
  return ending == ".xlsx" ? HandbookFormat::xlsx : HandbookFormat::html;
}

void require_stored_study(const JobOrAtlas& input, const std::string& table) {
  if (!input.job.study) {
    throw InputError(fmt::format("there is no table '{}': the job has no study", table),
                     "add [study] to the job, and run it");
  }
  if (input.stored() == nullptr) {
    throw InputError(fmt::format("the table '{}' comes only from an atlas of this very job", table),
                     "give any --set to 'cutatlas run', and then its atlas to 'cutatlas tables'");
  }
}

void report_handbook(const HandbookCounts& counts, const std::string& path) {
  const Whole sizes{counts.sizes, "size"};
  warn_of_status(counts.infeasible, sizes, LookupStatus::infeasible);
  warn_of_status(counts.unbounded, sizes, LookupStatus::unbounded);
  warn_of_status(counts.no_life_limit, sizes, LookupStatus::no_life_limit);
  warn_of_part(counts.missing_rungs, sizes,
               "some rungs of [tables] are out of reach, and are left out");
  warn_of_part(counts.extrapolated, sizes, "regimes lie outside the tested range, and are marked");
  for (const std::string& table : counts.tables_left_out) {
    warn(fmt::format("the study's {0} are too many for a sheet; write them as CSV with --table {0}",
                     table));
  }
  fmt::print("{}: {} for {}\n", path, counted(counts.regimes, "regime"),
             counted(counts.sizes, "size"));
}

int run_tables(const Arguments& arguments) {
  const std::string path = *arguments.text("output");
  const HandbookFormat format = handbook_format(path, arguments);
  const OutputTarget target{path, arguments.has("force"), {arguments.operands[0]}};
  check_output(target);

  const JobOrAtlas input = open_job_or_atlas(arguments.operands[0], arguments.all("set"));
  warn(input.job.warnings);
  check_point_count(outer_count(input.job.grid), kMostStreamedPoints, "a handbook");
  const Model model(input.job);
  const Handbook handbook{model, input.stored(), units_of(arguments), language_of(arguments)};
  const CsvDialect dialect = dialect_of(arguments);

  OutputFile file(target);
  const TextSink sink = [&](std::string_view text) { file.write(text); };
  if (const std::string table = arguments.text("table").value_or("ladders"); table != "ladders") {
    require_stored_study(input, table);
    const std::size_t rows = write_study_csv(handbook, table, dialect, sink);
    file.commit();
    fmt::print("{}: {}\n", path, counted(rows, "row"));
    return kDone;
  }
  if (format == HandbookFormat::xlsx && input.job.study && input.stored() == nullptr) {
    warn("the study is left out: it comes only from an atlas of this very job");
  }
  const HandbookCounts counts =
      format == HandbookFormat::csv    ? write_ladders_csv(handbook, dialect, sink)
      : format == HandbookFormat::html ? write_handbook_html(handbook, sink)
                                       : write_handbook_xlsx(handbook, file.temporary_path());
  file.commit();
  report_handbook(counts, path);
  return kDone;
}

}  // namespace

Command tables_command() {
  return {
      .name = "tables",
      .summary = "Write the handbook: a ladder of regimes for each material and size",
      .operands = {"ATLAS"},
      .details =
          "Each ladder runs from the longest tool life, through the marked optimum, to the fastest "
          "sensible regime. Speeds and feeds are rounded, and keep every limit as printed. A "
          "workbook or a page adds a front page, a summary and corrections; a workbook also has "
          "the atlas's study. A job may stand in place of the atlas. With a job or with --set, "
          "every "
          "point is solved anew.",
      .options = {output_option("FILE", "a .csv, .xlsx or .html file"),
                  force_option(),
                  units_option(),
                  language_option(),
                  {.name = "table",
                   .value = "NAME",
                   .help = "which table a CSV holds (default: ladders); the others are a study's",
                   .choices = {"ladders", "scenarios", "changes", "elasticities", "quantiles",
                               "sobol", "robust"}},
                  semicolons_option(),
                  set_option(),
                  threads_option()},
      .examples = {"cutatlas tables drilling.h5 -o handbook.html",
                   "cutatlas tables drilling.h5 -o handbook.xlsx --units inch",
                   "cutatlas tables drilling.h5 -o elasticities.csv --table elasticities"},
      .run = run_tables};
}

}  // namespace cutatlas
