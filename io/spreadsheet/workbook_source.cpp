#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/cell_shape.h"
#include "io/spreadsheet/find_header.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/table_source.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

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

// A cover sheet has known words too, but they run down a column with no figures under them.
enum class SheetWorth : std::uint8_t { empty, anything, known_words, table };

SheetWorth worth_of(const CellGrid& grid, const TableOptions& options) {
  const std::optional<FoundHeader> header = find_header(grid, 0, options);
  if (!header) return grid.rows() == 0 ? SheetWorth::empty : SheetWorth::anything;
  for (std::size_t column = 0; column < std::min(header->headers.size(), kHeaderSearchColumns);
       ++column) {
    const std::vector<Sense> senses = meaning_of(header->headers[column]).senses;
    if (senses.empty() || senses[0].field.is_text) continue;
    for (std::size_t row = header->first_data_index; row < grid.rows(); ++row) {
      const std::string_view cell = grid.cell(row, column);
      if (is_figure(cell) || (is_lone_letter(cell) && !header_firmness(cell)))
        return SheetWorth::table;
    }
  }
  return header->known > 0 ? SheetWorth::known_words : SheetWorth::anything;
}

// The first visible sheet of the greatest worth.
std::size_t likeliest_sheet(WorkbookReader& workbook, const TableOptions& options) {
  const std::size_t count = workbook.sheet_names().size();
  std::size_t best = 0;
  SheetWorth best_worth = SheetWorth::empty;
  for (std::size_t index = 0; index < count && count > 1 && best_worth != SheetWorth::table;
       ++index) {
    if (workbook.is_hidden(index)) continue;
    std::optional<SheetWorth> worth;
    workbook.read_sheet(index, options.header_row.value_or(0) + 2 * kHeaderSearchRows,
                        [&](const CellGrid& grid) {
                          if (!worth) worth = worth_of(grid, options);
                        });
    if (worth > best_worth) best = index;
    best_worth = std::max(best_worth, worth.value_or(best_worth));
  }
  return best;
}

TableSource sheet_source(XmlPackage package, const std::string& name, const TableOptions& options,
                         std::size_t rows_at_once) {
  const auto workbook = std::make_shared<WorkbookReader>(std::move(package), name);
  const std::vector<std::string>& sheets = workbook->sheet_names();
  const std::size_t chosen = options.sheet.empty() ? likeliest_sheet(*workbook, options)
                                                   : chosen_sheet(sheets, options.sheet, name);
  std::string description = fmt::format("sheet '{}'", sheets[chosen]);
  if (sheets.size() > 1) description += fmt::format(" (one of {}; see --sheet)", sheets.size());
  return {std::move(description), 0,
          [=](const GridSink& sink) { workbook->read_sheet(chosen, rows_at_once, sink); }};
}

}  // namespace

TableSource workbook_source(std::string_view bytes, const std::string& name,
                            const TableOptions& options) {
  return sheet_source(XmlPackage(bytes, name), name, options, SIZE_MAX);
}

TableSource workbook_source_in_pieces(const std::filesystem::path& path,
                                      const TableOptions& options) {
  constexpr std::size_t kSheetRowsAtOnce = 4096;
  return sheet_source(XmlPackage(path), path.string(), options,
                      options.header_row.value_or(0) + kSheetRowsAtOnce);
}

}  // namespace cutatlas
