#include <fmt/core.h>

#include <cstdio>
#include <optional>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/point_options.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/table_options.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "io/api/open.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/lookup/answer_queries.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

std::optional<OutputTarget> lookup_target(const Arguments& arguments) {
  const std::filesystem::path path = arguments.text("output").value_or("-");
  if (path == "-") return std::nullopt;
  refuse_workbook_name(path);
  OutputTarget target{
      path, arguments.has("force"), {arguments.operands.begin(), arguments.operands.end()}};
  check_output(target);
  return target;
}

std::string total_in_words(const SavingTotal& total, const Model& model, UnitSystem units) {
  if (total.rows == 0)
    return "total saving: none, as no row has both a regime today and an optimum";
  const OutputUnit unit = output_unit(model.objective().unit, units);
  const auto shown = [&](double value) {
    return significant(unit.shown(value), 7) + (unit.name.empty() ? "" : " " + unit.name);
  };
  return fmt::format("total saving: {} ({} %) on today's {} of {}, over {}", shown(total.saving),
                     significant(100 * total.saving / total.given, 3), model.objective().name,
                     shown(total.given), counted(total.rows, "row"));
}

void write_standard_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw WorkError("cannot write to standard output");
  }
}

int run_lookup(const Arguments& arguments) {
  const std::optional<OutputTarget> target = lookup_target(arguments);
  const auto opened = open_lookups(source_of(arguments));
  const FamilyLookup& lookups = *opened;
  const Family& family = lookups.family();
  const std::shared_ptr<const Model> typical = family.typical();
  warn(typical->job().warnings);
  const QueryDefaults defaults{given_point(arguments, typical->job()), choice_of(arguments)};
  check_choice(family, defaults.choice);
  const Table table = read_table(arguments.operands[1], table_options_of(arguments));
  const Columns columns = lookup_columns(table, family, defaults.choice);
  const Queries queries(columns, family, defaults);
  queries.require_columns(family);
  state_reading(columns);
  if (queries.gives_speed() != queries.gives_feed()) {
    warn(fmt::format("no column gives today's {}, so nothing is compared with the optimum",
                     queries.gives_speed() ? "feed" : "speed"));
  }

  std::optional<OutputFile> file;
  if (target) file.emplace(*target);
  const CsvWriter::Sink sink = [&](std::string_view text) {
    file ? file->write(text) : write_standard_output(text);
  };
  const UnitSystem units = units_of(arguments);
  const CsvDialect dialect = dialect_of(arguments);
  sink(csv_preamble(dialect));
  const LookupSummary summary = answer_queries(lookups, queries, units, dialect, sink);
  if (file) file->commit();

  warn_of_rows(summary);
  warn_of_part(summary.total.breaking, {summary.tally.rows, "row"},
               "today's regime breaks a limit; see the column 'violations'");
  std::FILE* const report = file ? stdout : stderr;
  if (file) fmt::print("{}: {}\n", target->path.string(), regimes_in_words(summary.tally, "row"));
  if (queries.gives_regimes()) {
    fmt::print(report, "{}\n", total_in_words(summary.total, *typical, units));
  }
  return kDone;
}

}  // namespace

Command lookup_command() {
  std::vector<Option> options{
      output_option("FILE", "the CSV to write (default: standard output)", /*required=*/false),
      force_option(),
      units_option(),
      semicolons_option(),
      set_option(),
      threads_option()};
  std::vector<Option> for_rows = category_options();
  for (const Option& option : point_options()) for_rows.push_back(option);
  for (Option& option : for_rows) {
    option.help = "for rows that give none: " + option.help;
    options.push_back(std::move(option));
  }
  return {.name = "lookup",
          .summary = "Add the best regime to each row of a list of operations",
          .operands = {"ATLAS", "QUERIES"},
          .details =
              "QUERIES is a CSV or XLSX table, or - for standard input, with a diameter and a "
              "machinability or material in each row; in turning, a depth too. Its own columns "
              "are kept. A point between those of the grid is solved exactly; one outside the "
              "grid, or a bad row, gets a status and no regime. A row that gives today's speed "
              "and feed also gets its broken limits and what the optimum would save. A job may "
              "stand in place of the atlas. Where it has materials, tools or machines, columns of "
              "those names choose among them.",
          .options = with_table_options(std::move(options)),
          .examples = {"cutatlas lookup drilling.h5 operations.xlsx -o regimes.csv",
                       "cutatlas lookup drilling.h5 sizes.csv --machinability 0.8 --units inch",
                       "cutatlas lookup drilling holes.csv --tool carbide --machine haas-vf2"},
          .run = run_lookup,
          .variables = variable_options};
}

}  // namespace cutatlas
