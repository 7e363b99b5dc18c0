// CSV in UTF-8, whatever the locale.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace cutatlas {

enum class CsvDialect : std::uint8_t {
  comma,     // Commas and decimal points.
  semicolon  // Semicolons and decimal commas, for spreadsheets in most of Europe.
};

// What a file begins with. Spreadsheets that want semicolons also take a file with no byte-order
// mark for a legacy code page.
[[nodiscard]] constexpr std::string_view csv_preamble(CsvDialect dialect) {
  return dialect == CsvDialect::semicolon ? "\xEF\xBB\xBF" : "";
}

// "spindle_speed [rev/min]"; the bare name where the unit is "" or "1".
[[nodiscard]] std::string column_header(std::string_view name, std::string_view unit);

// Cells go in row by row. With a sink, the text is handed over in large blocks, and the rest by
// `flush`. Without one it gathers until `take`, so that threads can each write a part of a file.
class CsvWriter {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit CsvWriter(Sink sink = {}, CsvDialect dialect = CsvDialect::comma);

  CsvWriter& header(std::string_view name, std::string_view unit = {});

  // The fewest digits that read back exactly. NaN is an empty cell.
  CsvWriter& number(double value);

  // Quoted where needed. Text that a spreadsheet would run as a formula gains a leading apostrophe;
  // a plain signed number does not.
  CsvWriter& text(std::string_view value);

  CsvWriter& blank();
  void end_row();

  void flush();
  [[nodiscard]] std::string take();

 private:
  void start_cell();

  Sink sink_;
  char separator_;
  bool row_started_ = false;
  std::string buffer_;
};

}  // namespace cutatlas
