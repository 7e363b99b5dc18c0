#include "io/spreadsheet/read_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/delimited_text.h"
#include "io/spreadsheet/find_header.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/system/decode.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// Excel writes and obeys a first line such as "sep=;".
char declared_delimiter(std::string_view text) {
  const bool quoted = text.starts_with('"');
  text.remove_prefix(quoted ? 1 : 0);
  if (!text.starts_with("sep=") || text.size() < 5) return 0;
  return std::string_view(",;\t|").find(text[4]) == std::string_view::npos ? '\0' : text[4];
}

// The one that gives the most known headers, then the most rows as wide as the header. The comma
// comes last, as it may be a decimal mark. 0 where the header is one cell.
char find_delimiter(std::string_view text, std::size_t header_row) {
  char best = 0;
  std::tuple<std::size_t, std::size_t> best_score{0, 0};
  for (const char delimiter : {'\t', ';', '|', ','}) {
    const CellGrid sample = sample_text(text, delimiter, header_row + kHeaderSearchRows);
    const std::optional<FoundHeader> header = find_header(sample, delimiter, header_row);
    if (!header) continue;
    const std::size_t width = header->headers.size();
    std::size_t even_rows = 0;
    for (std::size_t row = header->index; row < sample.rows() && width > 1; ++row) {
      even_rows += row == header->index || sample.fields(row) == width ? 1 : 0;
    }
    if (const std::tuple score{header->known, even_rows}; score > best_score) {
      best = width > 1 ? delimiter : '\0';
      best_score = score;
    }
  }
  return best;
}

std::string delimiter_in_words(char delimiter) {
  if (delimiter == 0) return "one column";
  if (delimiter == ',') return "commas";
  if (delimiter == ';') return "semicolons";
  return delimiter == '\t' ? "tabs" : fmt::format("'{}' between cells", delimiter);
}

Table make_table(CellGrid grid, TableLayout layout, const TableOptions& options) {
  std::optional<FoundHeader> header = find_header(grid, layout.delimiter, options.header_row);
  if (grid.rows() == 0) throw InputError(fmt::format("{}: the table is empty", layout.name));
  if (!header) {
    throw InputError(fmt::format("{}: row {} is empty, so it cannot be the header", layout.name,
                                 options.header_row));
  }
  layout.decimal_mark = options.decimal_mark;
  layout.headers = std::move(header->headers);
  layout.header_index = header->index;
  layout.first_data_index = header->first_data_index;
  layout.column_choices = options.columns;
  if (const std::size_t end = end_of_data(grid, layout.first_data_index); end < grid.rows()) {
    layout.footer_row = grid.row_number(end);
    grid.keep_rows(end);
  }
  return {std::move(grid), std::move(layout)};
}

Table parse_text_table(std::string bytes, const std::string& name, const TableOptions& options) {
  if (!options.sheet.empty()) {
    throw InputError(fmt::format("{} is text, not a workbook, so --sheet does not apply", name));
  }
  DecodedText decoded = decode_text(std::move(bytes), name, options.encoding);
  std::string_view text = decoded.text;
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // The end of a DOS file.
  char delimiter = declared_delimiter(text);
  if (delimiter != 0) text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  if (options.delimiter != 0) delimiter = options.delimiter;
  if (delimiter == 0) delimiter = find_delimiter(text, options.header_row);

  CellGrid grid = split_text(text, delimiter, name);
  std::string description =
      fmt::format("{}{}, {}", decoded.encoding, decoded.guessed ? " (guessed; see --encoding)" : "",
                  delimiter_in_words(delimiter));
  return make_table(std::move(grid), {name, std::move(description), delimiter}, options);
}

std::size_t chosen_sheet(const std::vector<std::string>& sheets, const std::string& choice,
                         const std::string& name) {
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (lower_case(sheets[index]) == lower_case(choice)) return index;
  }
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (std::to_string(index + 1) == choice) return index;
  }
  throw InputError(fmt::format("{} has no sheet '{}'", name, choice),
                   "it has " + list_in_words(sheets));
}

// Left to itself, it takes the first sheet with a known header, or else the first with anything.
Table parse_workbook_table(std::string_view bytes, const std::string& name,
                           const TableOptions& options) {
  WorkbookReader workbook(bytes, name);
  const std::vector<std::string>& sheets = workbook.sheet_names();
  std::size_t chosen = 0;
  CellGrid grid;
  if (!options.sheet.empty()) {
    chosen = chosen_sheet(sheets, options.sheet, name);
    grid = workbook.read_sheet(chosen);
  }
  for (std::size_t index = 0; index < sheets.size() && options.sheet.empty(); ++index) {
    if (workbook.is_hidden(index)) continue;
    CellGrid candidate = workbook.read_sheet(index);
    const std::optional<FoundHeader> header = find_header(candidate, 0, options.header_row);
    const bool known = header && header->known > 0;
    if (known || grid.rows() == 0) {
      chosen = index;
      grid = std::move(candidate);
    }
    if (known) break;
  }
  std::string description = fmt::format("sheet '{}'", sheets[chosen]);
  if (sheets.size() > 1) description += fmt::format(" (one of {}; see --sheet)", sheets.size());
  return make_table(std::move(grid), {name, std::move(description)}, options);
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
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(fmt::format("{} is an old .xls workbook, or has a password", name),
                     "save it as .xlsx with no password, or as CSV");
  }
  if (bytes.starts_with("PK\3\4")) return parse_workbook_table(bytes, name, options);
  return parse_text_table(std::move(bytes), name, options);
}

}  // namespace cutatlas
