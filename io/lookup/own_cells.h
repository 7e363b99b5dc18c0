// The user's own columns, carried over into a CSV before ours.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/format/csv_writer.h"
#include "io/spreadsheet/columns.h"

namespace cutatlas {

// Scripts rely on our headers, so where two are the same, the user's gives way.
void write_headers(const Table& table, const std::vector<std::string>& ours, CsvWriter& csv);

class OwnCells {
 public:
  OwnCells(const Columns& columns, CsvDialect dialect);

  // As they were typed, but with the output's decimal mark.
  void write(const Table& table, std::size_t row, CsvWriter& csv) const;

 private:
  bool commas_;
  std::vector<bool> respelt_;  // For each column.
};

}  // namespace cutatlas
