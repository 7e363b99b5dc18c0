// Rows of operations, as points and the regimes that are run at them today.
#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/lookup/row_names.h"
#include "io/lookup/row_sizes.h"

namespace cutatlas {

// A run of rows. A figure that is missing or unreadable is NaN.
struct QueryRun {
  PointList points;
  std::vector<Choice> choices;               // One for each row, or one for all.
  std::vector<double> spindle_speed, feed;   // Empty unless the table gives today's regimes.
  std::vector<std::string> problems, notes;  // One for each row; most are empty.
  std::vector<bool> too_deep;                // For a law that knows no depth.
  std::set<std::string> unchecked;           // Some materials that the job cannot judge.
};

// The columns of a lookup's table. Throws InputError for unclear headers.
[[nodiscard]] Columns lookup_columns(const Table& table, const Family& family, const Choice& given);

// Refers to the columns, which must outlive it. Threads may share it.
class Queries {
 public:
  Queries(const Columns& columns, const Family& family, const QueryDefaults& defaults);

  // Throws InputError where nothing gives a variable or a category of several values.
  void require_columns(const Family& family) const;

  [[nodiscard]] const Table& table() const { return columns_.table(); }
  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] const RowSizes& sizes() const { return sizes_; }

  [[nodiscard]] bool gives_speed() const { return spindle_speed_ || cutting_speed_; }
  [[nodiscard]] bool gives_feed() const { return feed_ || feed_rate_; }
  [[nodiscard]] bool gives_regimes() const { return gives_speed() && gives_feed(); }
  [[nodiscard]] bool varies_choice() const { return names_.varies_choice(); }

  // The variables whose values are worth showing beside each row.
  [[nodiscard]] std::vector<const Variable*> stated() const;

  [[nodiscard]] QueryRun read(std::span<const std::size_t> rows) const;

 private:
  [[nodiscard]] Regime regime(RowCells& row, double diameter) const;

  const Columns& columns_;
  std::shared_ptr<const Model> typical_;
  QueryDefaults defaults_;
  RowNames names_;
  RowSizes sizes_;
  const TableColumn *spindle_speed_, *cutting_speed_, *feed_, *feed_rate_;
};

}  // namespace cutatlas
