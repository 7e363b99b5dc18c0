// A table of operations, as points and the regimes that are run at them today.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/outer_grid.h"
#include "io/lookup/materials.h"
#include "io/spreadsheet/columns.h"

namespace cutatlas {

// A run of rows. A figure that is missing or unreadable is NaN.
struct QueryRun {
  PointList points;
  std::vector<double> spindle_speed, feed;  // Empty unless the table gives today's regimes.
  std::vector<std::string> problems;        // One for each row; most are empty.
};

// Refers to the table, which must outlive it. Threads may share it.
class Queries {
 public:
  // Throws InputError for unclear headers, and where nothing gives an axis of several values.
  // `defaults` serve for a column that the table lacks, or a cell that is blank.
  Queries(const Table& table, const Job& job, Point defaults);
  Queries(const Queries&) = delete;
  Queries& operator=(const Queries&) = delete;

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] const Columns& columns() const { return columns_; }

  [[nodiscard]] bool gives_speed() const { return spindle_speed_ || cutting_speed_; }
  [[nodiscard]] bool gives_feed() const { return feed_ || feed_rate_; }
  [[nodiscard]] bool gives_regimes() const { return gives_speed() && gives_feed(); }

  // The variables whose values are worth showing beside each row.
  [[nodiscard]] std::vector<const Variable*> stated() const;

  [[nodiscard]] QueryRun read(std::size_t first, std::size_t count) const;

 private:
  class Row;

  const Table& table_;
  Columns columns_;
  MaterialNames materials_;
  const Grid& grid_;
  Point defaults_;
  const TableColumn* material_;
  std::array<const TableColumn*, kMostVariables> variables_{};  // By slot.
  const TableColumn *spindle_speed_, *cutting_speed_, *feed_, *feed_rate_;
};

}  // namespace cutatlas
