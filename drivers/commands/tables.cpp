#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "drivers/cli/category_options.h"
#include "drivers/cli/file_ending.h"
#include "drivers/cli/presentation.h"
#include "drivers/cli/tally_warnings.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "engine/model/outer_grid.h"
#include "io/atlas/job_or_atlas.h"
#include "io/format/counts.h"
#include "io/handbook/book.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

enum class HandbookFormat : std::uint8_t { csv, xlsx, html };

HandbookFormat handbook_format(const std::filesystem::path& path, const Arguments& arguments) {
  const std::string ending = ending_of(path);
  if (ending == ".csv") {
    if (arguments.text("layout").value_or("ladders") != "ladders") {
      throw InputError("a CSV always holds the ladders", "for that layout, write .html or .xlsx");
    }
    return HandbookFormat::csv;
  }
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

void require_stored_study(const Book& book, const std::string& table) {
  const FamilyOrAtlas& input = book.volumes.front();
  if (book.volumes.size() > 1) throw InputError("--table takes one atlas at a time");
  if (!input.family->typical()->job().study) {
    throw InputError(fmt::format("there is no table '{}': the job has no study", table),
                     "add [study] to the job, and run it");
  }
  if (!input.atlas || input.changed) {
    throw InputError(fmt::format("the table '{}' comes only from an atlas of this very job", table),
                     "give any --set to 'cutatlas run', and then its atlas to 'cutatlas tables'");
  }
}

void report_handbook(const HandbookCounts& counts, const std::string& path, const Job& job) {
  const Whole sizes{counts.sizes, "size"};
  warn_of_status(counts.infeasible, sizes, Status::infeasible);
  warn_of_status(counts.unbounded, sizes, Status::unbounded);
  warn_of_status(counts.no_life_limit, sizes, Status::no_life_limit);
  warn_of_status(counts.no_data, sizes, Status::no_data);
  warn_of_part(counts.missing_rungs, sizes,
               "some rungs of [tables] are out of reach, and are left out");
  warn_of_part(counts.extrapolated, sizes,
               fmt::format("regimes lie outside the {} range, and are marked", range_basis(job)));
  warn_of_part(counts.unproved, sizes, "not proved, as the search ended first; they are marked");
  warn_of_part(counts.short_lived, sizes, kShortLifeWarning);
  for (const std::string& table : counts.tables_left_out) {
    warn(fmt::format("the study's {0} are too many for a sheet; write them as CSV with --table {0}",
                     table));
  }
  fmt::print("{}: {} for {}\n", path, counted(counts.regimes, "regime"),
             counted(counts.sizes, "size"));
}

Book open_book(const Arguments& arguments) {
  Book book{.title = arguments.text("title").value_or(""),
            .units = units_of(arguments),
            .language = language_of(arguments)};
  for (const std::string& operand : arguments.operands) {
    book.volumes.push_back(open_family(operand, narrowing_overrides(arguments)));
    warn(book.volumes.back().family->typical()->job().warnings);
  }
  return book;
}

// One job with one law keeps the handbook of ladders.
std::string layout_of(const Book& book, const Arguments& arguments) {
  const Family& first = *book.volumes.front().family;
  const bool has_plans = sweeps_stock(*first.typical());
  const bool is_one = book.volumes.size() == 1 && first.size() == 1;
  std::string layout = arguments.text("layout").value_or(
      is_one && first.axes().empty() && !has_plans ? "ladders" : "book");
  if (layout == "ladders" && has_plans) {
    throw InputError("a plan of passes has no ladder", "leave out --layout");
  }
  if (layout == "ladders" && !is_one) {
    throw InputError("--layout ladders is for one atlas, machine, tool and material",
                     "choose them with --machine, --tool and --material; a CSV has all ladders");
  }
  return layout;
}

HandbookCounts write_ladders(const Book& book, HandbookFormat format, OutputFile& file) {
  const FamilyOrAtlas& input = book.volumes.front();
  const Member member = input.family->member(0);
  if (!member.model) throw InputError("there is no data: " + member.combination.no_data);
  const std::optional<AtlasReader> stored = input.stored(0);
  const Handbook handbook = book.of(*member.model, stored ? &*stored : nullptr);
  if (format == HandbookFormat::html) {
    return write_handbook_html(handbook, [&](std::string_view text) { file.write(text); });
  }
  if (handbook.job().study && !stored) {
    warn("the study is left out: it comes only from an atlas of this very job");
  }
  return write_handbook_xlsx(handbook, file.temporary_path());
}

int run_tables(const Arguments& arguments) {
  const std::string path = *arguments.text("output");
  const HandbookFormat format = handbook_format(path, arguments);
  const OutputTarget target{
      path, arguments.has("force"), {arguments.operands.begin(), arguments.operands.end()}};
  check_output(target);

  const Book book = open_book(arguments);
  std::string layout = format == HandbookFormat::csv ? "ladders" : layout_of(book, arguments);
  double points = 0;
  for (const FamilyOrAtlas& volume : book.volumes) {
    points += static_cast<double>(volume.family->size()) *
              static_cast<double>(outer_count(volume.family->typical()->job().grid));
  }
  check_point_count(static_cast<std::size_t>(std::min(points, 1e18)),
                    layout == "ladders" ? kMostStreamedPoints : kMostBookPoints,
                    layout == "ladders" ? "a handbook" : "a book");

  OutputFile file(target);
  const TextSink sink = [&](std::string_view text) { file.write(text); };
  if (const std::string table = arguments.text("table").value_or("ladders"); table != "ladders") {
    require_stored_study(book, table);
    const std::size_t rows = write_study_csv(book, table, dialect_of(arguments), sink);
    file.commit();
    fmt::print("{}: {}\n", path, counted(rows, "row"));
    return kDone;
  }
  HandbookCounts counts;
  if (format == HandbookFormat::csv) {
    counts = write_ladders_csv(book, dialect_of(arguments), sink);
  } else if (layout == "ladders") {
    counts = write_ladders(book, format, file);
  } else {
    for (const FamilyOrAtlas& volume : book.volumes) {
      if (format != HandbookFormat::xlsx || !volume.family->typical()->job().study) continue;
      warn("a book leaves out the study; write its tables as CSV with --table");
      break;
    }
    const BookPages made = layout == "chart" ? wall_charts(book) : book_pages(book);
    format == HandbookFormat::html
        ? write_pages_html(made.pages, book_title(book), book.language, sink)
        : write_pages_xlsx(made.pages, book_title(book), file.temporary_path());
    counts = made.counts;
  }
  file.commit();
  report_handbook(counts, path, book.volumes.front().family->typical()->job());
  return kDone;
}

}  // namespace

Command tables_command() {
  std::vector<Option> options{
      output_option("FILE", "a .csv, .xlsx or .html file"),
      force_option(),
      {.name = "layout",
       .value = "NAME",
       .help = "the operator's pages, the wall chart alone, or every rung for one combination",
       .choices = {"book", "chart", "ladders"}},
      {.name = "title", .value = "TEXT", .help = "of the book"},
      units_option(),
      language_option(),
      {.name = "table",
       .value = "NAME",
       .help = "which table a CSV holds (default: ladders); the others are a study's",
       .choices = {"ladders", "scenarios", "changes", "elasticities", "quantiles", "sobol",
                   "robust"}},
      semicolons_option(),
      set_option(),
      threads_option()};
  for (Option& option : narrowing_options()) options.push_back(std::move(option));
  return {
      .name = "tables",
      .summary = "Write the handbook: speeds and feeds for each material, tool and size",
      .operands = {"ATLAS..."},
      .details =
          "Several atlases, or one of several materials, tools or machines, make a book: contents, "
          "wall charts, a page for each material, and an index of grades. One law alone gives "
          "ladders, which run from the longest tool life, through the marked optimum, to the "
          "fastest sensible regime; a CSV always has those. Speeds and feeds are rounded, and keep "
          "every limit as printed. A job may stand in place of an atlas. With a job or with --set, "
          "every point is solved anew.",
      .options = options,
      .examples =
          {"cutatlas tables drilling.h5 -o handbook.html",
           "cutatlas tables drills.h5 taps.h5 -o handbook.xlsx --units inch",
           "cutatlas tables drilling --material 4140 --material 304 --layout chart -o wall.html",
           "cutatlas tables drilling.h5 -o elasticities.csv --table elasticities"},
      .run = run_tables};
}

}  // namespace cutatlas
