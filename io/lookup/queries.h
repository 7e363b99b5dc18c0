// A table of operations, as points and the regimes that are run at them today.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/outer_grid.h"
#include "io/lookup/materials.h"
#include "io/spreadsheet/columns.h"

namespace cutatlas {

// For a column that the table lacks, or a cell that is blank.
struct QueryDefaults {
  std::optional<double> machinability, diameter, depth;
};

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
  Queries(const Table& table, const Job& job, QueryDefaults defaults);
  Queries(const Queries&) = delete;
  Queries& operator=(const Queries&) = delete;

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] const Columns& columns() const { return columns_; }

  [[nodiscard]] bool gives_speed() const { return spindle_speed_ || cutting_speed_; }
  [[nodiscard]] bool gives_feed() const { return feed_ || feed_rate_; }
  [[nodiscard]] bool gives_regimes() const { return gives_speed() && gives_feed(); }

  [[nodiscard]] QueryRun read(std::size_t first, std::size_t count) const;

 private:
  class Row;

  const Table& table_;
  Columns columns_;
  MaterialNames materials_;
  QueryDefaults defaults_;
  const TableColumn *machinability_, *material_, *diameter_, *depth_;
  const TableColumn *spindle_speed_, *cutting_speed_, *feed_, *feed_rate_;
};

}  // namespace cutatlas
