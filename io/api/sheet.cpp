#include "io/api/sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "io/sheet/printed_sheet.h"
#include "io/spreadsheet/read_table.h"
#include "io/system/decode.h"
#include "io/system/embedded.h"
#include "io/system/input_log.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

// Gives the table's columns with each piece of it, as often as it is asked.
class OperationsTable {
 public:
  OperationsTable(const SheetRequest& request, const SheetJobs& jobs)
      : request_(request), jobs_(jobs) {
    const std::filesystem::path& path = request.operations;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored)) return;
    const std::optional<std::string_view> example =
        path.parent_path() == "examples" ? embedded_file("inputs/" + path.filename().string())
                                         : std::nullopt;
    whole_ = example ? parse_table(std::string(*example), path.string(), request.table)
                     : read_table(path, request.table);
  }

  void for_each(const std::function<void(const Columns&)>& visit) {
    const auto take = [&](const Table& piece) {
      if (!first_) first_ = sheet_columns(piece, jobs_, request_.choice);
      visit(Columns(piece, *first_));
    };
    whole_ ? take(*whole_) : read_table_in_pieces(request_.operations, request_.table, take);
  }

 private:
  const SheetRequest& request_;
  const SheetJobs& jobs_;
  std::optional<Table> whole_;  // Where it cannot be read twice.
  std::optional<Columns> first_;
};

std::unique_ptr<SheetWriter> sheet_writer(const SheetRequest& request, OperationsTable& table,
                                          OutputFile& file) {
  const CsvWriter::Sink sink = [&file](std::string_view text) { file.write(text); };
  if (request.format == SheetFormat::csv) return csv_sheet(sink, request.dialect, request.units);
  PartTotals totals;
  PartFollower parts;
  table.for_each([&](const Columns& columns) {
    for (std::size_t row = 0; row < columns.table().row_count(); ++row) {
      parts.follow(columns, row);
      totals[parts.part].last_row = columns.table().row_number(row);
    }
  });
  std::string title = "Process sheet";
  if (request.operations != "-")
    title += ": " + decode_text(request.operations.filename(), "a name").text;
  if (!request.choice.machine.empty()) title += ", on " + request.choice.machine;
  return printed_sheet(request.format == SheetFormat::workbook
                           ? workbook_paper(file.temporary_path(), title)
                           : web_page_paper(sink, title),
                       std::move(totals), request.units);
}

}  // namespace

LookupSummary make_sheet(const SheetRequest& request,
                         const std::function<void(const Columns&)>& on_reading) {
  const InputLog inputs;
  const SheetJobs jobs(request.jobs, request.overrides);
  check_choice(jobs.all().back()->finder.family(), request.choice);
  OperationsTable table(request, jobs);
  OutputFile file(request.output);
  const std::unique_ptr<SheetWriter> writer = sheet_writer(request, table, file);

  const SheetOptions options{request.choice, request.units, request.format != SheetFormat::csv};
  LookupSummary summary;
  PartFollower parts;
  bool begun = false;
  table.for_each([&](const Columns& columns) {
    if (!std::exchange(begun, true)) {
      on_reading(columns);
      writer->begin(columns);
    }
    const std::vector<SheetLine> lines = answer_sheet_rows(columns, jobs, options, parts);
    for (std::size_t row = 0; row < lines.size(); ++row) {
      const SheetLine& line = lines[row];
      writer->add(columns, row, line);
      const auto is_beyond = [](const SheetCut& cut) { return cut.extrapolated; };
      summary.tally.add(
          LookupVerdict{line.status, std::any_of(line.cuts.begin(), line.cuts.end(), is_beyond)});
      if (line.cuts.empty()) summary.add_problem(columns.table(), row, line.message);
    }
  });
  writer->finish();
  file.commit();
  return summary;
}

}  // namespace cutatlas
