// libxlsxwriter alone, in constant memory, writing the cells of a CSV that has no quoted commas.
// Usage: workbook_bench TABLE.csv BOOK.xlsx. Prints the seconds of the writing.
#include <fmt/format.h>
#include <xlsxwriter.h>

#include <chrono>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace {

struct PeerCell {
  lxw_row_t row;
  lxw_col_t column;
  double number;  // NaN for text.
  std::string text;
};

std::vector<PeerCell> read_cells(const char* path) {
  std::vector<PeerCell> cells;
  std::ifstream table(path);
  std::string line;
  for (lxw_row_t row = 0; std::getline(table, line); ++row) {
    std::istringstream fields(line);
    std::string text;
    for (lxw_col_t column = 0; std::getline(fields, text, ','); ++column) {
      char* end = nullptr;
      const double number = std::strtod(text.c_str(), &end);
      if (text.empty()) continue;
      cells.push_back(*end == 0 ? PeerCell{row, column, number} : PeerCell{row, column, NAN, text});
    }
  }
  return cells;
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  if (argc != 3) return 2;
  const std::vector<PeerCell> cells = read_cells(argv[1]);
  const auto start = std::chrono::steady_clock::now();
  lxw_workbook_options options{.constant_memory = LXW_TRUE};
  lxw_workbook* const book = workbook_new_opt(argv[2], &options);
  lxw_worksheet* const sheet = workbook_add_worksheet(book, nullptr);
  for (const auto& [row, column, number, text] : cells) {
    const lxw_error error = std::isnan(number)
                                ? worksheet_write_string(sheet, row, column, text.c_str(), nullptr)
                                : worksheet_write_number(sheet, row, column, number, nullptr);
    if (error != LXW_NO_ERROR) return 1;
  }
  if (workbook_close(book) != LXW_NO_ERROR) return 1;
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  fmt::print("{}\n", took.count());
}
