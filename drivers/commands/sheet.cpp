#include "io/api/sheet.h"

#include <fmt/core.h>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/table_options.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/commands/commands.h"

namespace cutatlas {
namespace {

SheetFormat sheet_format(const std::filesystem::path& path) {
  if (names_web_page(path)) return SheetFormat::web_page;
  if (ending_of(path) == ".xlsx") return SheetFormat::workbook;
  if (ending_of(path) == ".csv" || ending_of(path).empty()) return SheetFormat::csv;
  throw InputError(fmt::format("cannot tell what to write to '{}'", path.string()),
                   "end the name in .csv, .xlsx or .html");
}

int run_sheet(const Arguments& arguments) {
  const std::string output = arguments.text("output").value_or("-");
  SheetRequest request{.operations = arguments.operands[0],
                       .table = table_options_of(arguments),
                       .jobs = arguments.all("job"),
                       .overrides = arguments.all("set"),
                       .choice = choice_of(arguments),
                       .output = {output == "-" ? "/dev/stdout" : output,
                                  arguments.has("force"),
                                  {arguments.operands[0]}},
                       .format = sheet_format(output),
                       .units = units_of(arguments),
                       .dialect = dialect_of(arguments)};
  request.output.inputs.insert(request.output.inputs.end(), request.jobs.begin(),
                               request.jobs.end());
  if (request.format != SheetFormat::csv && arguments.has("semicolons"))
    throw InputError("--semicolons applies only to a CSV");
  const LookupSummary summary = make_sheet(request, state_reading);
  warn_of_rows(summary);
  if (output != "-") fmt::print("{}: {}\n", output, regimes_in_words(summary.tally, "row"));
  return kDone;
}

}  // namespace

Command sheet_command() {
  std::vector<Option> options{
      output_option("FILE", "the .csv, .xlsx or .html to write (default: CSV on standard output)",
                    /*required=*/false),
      force_option(),
      {.name = "job",
       .value = "JOB",
       .help = "your own job for its operation; may be repeated",
       .repeats = true}};
  for (Option option : category_options()) {
    option.help = "for rows that give none: " + option.help;
    options.push_back(std::move(option));
  }
  options.insert(options.end(),
                 {units_option(), semicolons_option(), set_option(), threads_option()});
  return {
      .name = "sheet",
      .summary = "Make a part's process sheet from a list of its operations",
      .operands = {"OPERATIONS"},
      .details =
          "OPERATIONS is a CSV or XLSX table. Each row has an operation, a material, a tool, its "
          "sizes, and perhaps a part and a count. It is solved as by 'solve', with the built-in "
          "job of its operation or your own; --set applies to every job. The workbook and the "
          "page add each part's total. A row that cannot be answered says why, and its part "
          "gets no total.",
      .options = with_table_options(std::move(options)),
      .examples = {"cutatlas sheet examples/flange.csv --machine haas-vf2 -o flange.html",
                   "cutatlas sheet parts.xlsx --job our-drills.toml -o sheets.xlsx"},
      .run = run_sheet};
}

}  // namespace cutatlas
