// A process sheet for people: figures to dial, and a total for each part.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/sheet/sheet_writer.h"

namespace cutatlas {

struct PrintedCell {
  std::string text;
  double number = std::numeric_limits<double>::quiet_NaN();
  int decimals = 0;
};

struct PrintedRow {
  enum class Kind : std::uint8_t { first_cut, further_cut, unanswered, total };

  Kind kind = Kind::first_cut;
  std::vector<PrintedCell> cells;  // One for each column.
};

struct PrintedColumn {
  enum class Role : std::uint8_t { words, dialled, figure };

  std::string header;
  Role role = Role::words;
  double width = 0;  // In characters.
};

struct PartTotal {
  std::uint32_t last_row = 0;  // In the file.
  std::uint32_t rows = 0, unanswered = 0;
  double time = 0, cost = 0;
  const std::string* currency = nullptr;  // Null before the first answer.
  bool mixes_currencies = false;
};

using PartTotals = std::map<std::string, PartTotal, std::less<>>;

// Where the rows are set down.
class Paper {
 public:
  virtual ~Paper() = default;

  virtual void begin(const std::vector<PrintedColumn>& columns) = 0;
  virtual void start_part(const std::string& name, bool continued) = 0;
  virtual void add(const PrintedRow& row) = 0;
  virtual void end_part(const std::vector<std::string>& notes) = 0;
  virtual void finish(const PartTotals& totals) = 0;
};

[[nodiscard]] std::unique_ptr<Paper> web_page_paper(CsvWriter::Sink sink, std::string title);
[[nodiscard]] std::unique_ptr<Paper> workbook_paper(const std::filesystem::path& path,
                                                    const std::string& title);

// `totals` must have each part's last row, after which its total stands.
[[nodiscard]] std::unique_ptr<SheetWriter> printed_sheet(std::unique_ptr<Paper> paper,
                                                         PartTotals totals, UnitSystem units);

// The time, the cost and a remark, as the last three cells of a total's row.
[[nodiscard]] std::vector<PrintedCell> total_cells(const PartTotal& total);

}  // namespace cutatlas
