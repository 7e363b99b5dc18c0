#include "io/lookup/own_cells.h"

#include <algorithm>

namespace cutatlas {

void write_headers(const Table& table, const std::vector<std::string>& ours, CsvWriter& csv) {
  const std::vector<std::string>& theirs = table.layout().headers;
  const auto among = [](const std::vector<std::string>& headers, const std::string& header) {
    return std::find(headers.begin(), headers.end(), header) != headers.end();
  };
  for (std::string header : theirs) {
    for (bool clash = among(ours, header); clash; clash = among(theirs, header)) {
      header.insert(0, "input_");
    }
    csv.text(header);
  }
  for (const std::string& header : ours) csv.text(header);
  csv.end_row();
}

OwnCells::OwnCells(const Columns& columns, CsvDialect dialect)
    : commas_(dialect == CsvDialect::semicolon) {
  // Among commas, "1,2" in a column that we do not know is more likely a list than a number.
  const Table& table = columns.table();
  respelt_.assign(table.column_count(),
                  table.has_decimal_commas() && table.layout().delimiter != ',');
  for (const TableColumn& column : columns.all()) respelt_[column.index] = true;
}

void OwnCells::write(const Table& table, std::size_t row, CsvWriter& csv) const {
  for (std::size_t column = 0; column < respelt_.size(); ++column) {
    const std::string_view cell = table.cell(row, column);
    const bool may_differ = commas_ || (respelt_[column] && cell.find(',') != std::string::npos);
    if (!may_differ || !looks_like_number(cell)) {
      csv.text(cell);
      continue;
    }
    Respelling plain = table.respell(row, column);
    if (commas_ && plain.problem.empty())
      std::replace(plain.text.begin(), plain.text.end(), '.', ',');
    csv.text(plain.text);
  }
}

}  // namespace cutatlas
