#include "io/spreadsheet/read_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <utility>

#include "engine/base/error.h"
#include "io/spreadsheet/find_header.h"
#include "io/spreadsheet/other_rows.h"
#include "io/spreadsheet/table_source.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

constexpr std::string_view kZipStart = "PK\3\4";
constexpr std::string_view kOldWorkbookStart = "\xD0\xCF\x11\xE0";

// From the first rows of the file.
TableLayout layout_of(const CellGrid& grid, const TableSource& source, const std::string& name,
                      const TableOptions& options) {
  std::optional<FoundHeader> header = find_header(grid, source.delimiter, options);
  if (grid.rows() == 0) throw InputError(fmt::format("{}: the table is empty", name));
  if (!header) {
    throw InputError(fmt::format("{}: row {} is empty, so it cannot be the header", name,
                                 options.header_row.value_or(0)));
  }
  TableLayout layout{name, source.description, source.delimiter, options,
                     std::move(header->headers)};
  layout.first_data_index = header->first_data_index;
  if (layout.first_data_index == 0) return layout;
  layout.header_row = grid.row_number(header->index);
  for (std::size_t row = 0; row <= header->index; ++row) {
    if (row < header->index) layout.titles.emplace_back();
    for (std::size_t column = 0; column < std::min(grid.width(row), kHeaderSearchColumns);
         ++column) {
      const std::string_view cell = grid.cell(row, column);
      if (row == header->index) layout.header_cells.emplace_back(cell);
      if (row < header->index && !cell.empty())
        layout.titles.back().append(layout.titles.back().empty() ? "" : " ").append(cell);
    }
  }
  return layout;
}

// What each piece shows of the whole is carried on to the next.
void each_piece(const TableSource& source, const std::string& name, const TableOptions& options,
                const std::function<void(CellGrid, const TableLayout&)>& take) {
  std::optional<TableLayout> layout;
  source.read([&](CellGrid grid) {
    if (layout) {
      layout->first_data_index = 0;
    } else {
      layout = layout_of(grid, source, name, options);
    }
    leave_out_other_rows(grid, *layout);
    take(std::move(grid), *layout);
  });
}

}  // namespace

Table read_table(const std::filesystem::path& path, const TableOptions& options) {
  if (path == "-") {
    return parse_table(read_standard_input(kMostTableBytes, "table"), "standard input", options);
  }
  return parse_table(read_bytes(path, kMostTableBytes, "table"), path.string(), options);
}

Table parse_table(std::string bytes, const std::string& name, const TableOptions& options) {
  if (bytes.size() > kMostTableBytes) {
    throw InputError(fmt::format("the table '{}' is too large: the bound is 256 MiB", name));
  }
  if (bytes.starts_with(kOldWorkbookStart)) {
    throw InputError(fmt::format("{} is an old .xls workbook, or has a password", name),
                     "save it as .xlsx with no password, or as CSV");
  }
  const TableSource source = bytes.starts_with(kZipStart)
                                 ? workbook_source(bytes, name, options)
                                 : text_source(std::move(bytes), name, options);
  CellGrid cells;
  TableLayout whole;
  each_piece(source, name, options, [&](CellGrid grid, const TableLayout& layout) {
    cells = std::move(grid);
    whole = layout;
  });
  return {std::move(cells), std::move(whole)};
}

void read_table_in_pieces(const std::filesystem::path& path, const TableOptions& options,
                          const std::function<void(const Table&)>& visit) {
  constexpr std::size_t kMostBytesAtOnce = std::size_t{1} << 17U;
  std::error_code error;
  const std::size_t size = path == "-" ? 0 : std::filesystem::file_size(path, error);
  std::optional<TableSource> source;
  std::string start(kZipStart.size(), '\0');
  if (!error && size > kMostBytesAtOnce && size <= kMostTableBytes &&
      std::ifstream(path, std::ios::binary).read(start.data(), 4) && start != kOldWorkbookStart) {
    source = start == kZipStart ? workbook_source_in_pieces(path, options)
                                : text_source_in_pieces(path, options);
  }
  if (!source) return visit(read_table(path, options));

  TableLayout whole;
  std::size_t rows = 0;
  each_piece(*source, path.string(), options, [&](CellGrid grid, TableLayout layout) {
    layout.evidence = std::move(whole.evidence);
    const Table piece(std::move(grid), std::move(layout));
    rows += piece.row_count();
    whole = piece.layout();
  });
  each_piece(*source, path.string(), options, [&](CellGrid grid, TableLayout layout) {
    layout.evidence = whole.evidence;
    layout.left_out = whole.left_out;
    layout.other_rows = rows - (grid.rows() - layout.first_data_index);
    visit(Table(std::move(grid), std::move(layout)));
  });
}

}  // namespace cutatlas
