// Reads the cells of one row of tests, and gathers what is wrong with them.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/base/error.h"
#include "io/fit/read_trials.h"

namespace cutatlas {

// A function that meets a bad cell notes it and returns NaN; `finish` then throws, unless
// bad rows are skipped.
class TrialCells {
 public:
  TrialCells(const Table& table, const Columns& columns, const TrialOptions& options);

  [[nodiscard]] Factor speed() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  // With `above`, a blank repeats that trial's value, as under a merged cell.
  Trial conditions(std::size_t row, const Trial* above = nullptr);

  double number(std::size_t row, const TableColumn& column);

  // A life or an age in mm or minutes, whether it was counted in holes or in parts.
  double age(std::size_t row, const TableColumn& column, double figure);

  // Sets the value, and whether the test was stopped early: by ">45", "45+" or a column of its own.
  void read_life(std::size_t row, const TableColumn& column, Trial& trial);

  void fail(std::size_t row, const TableColumn& column, const std::string& problem,
            std::string hint = {});
  void finish();
  [[nodiscard]] bool is_skipped(std::size_t row) const { return skipped_.contains(row); }

 private:
  double positive(std::size_t row, const TableColumn& column, double if_blank);
  Reading bound(std::size_t row, const TableColumn& column, std::string_view figure);
  bool says_stopped(std::size_t row);
  [[nodiscard]] bool reached_end(const TableColumn& column, double life) const;
  void question_diameter(std::size_t row, const Trial& trial);
  void settle_speed_and_feed(std::size_t row, Trial& trial, const Trial* above);
  void choose_depth();
  void warn_once(std::string topic, std::string warning);

  const Table& table_;
  const Columns& columns_;
  const TrialOptions& options_;
  std::map<Factor, const TableColumn*> factors_;
  const TableColumn* hole_depth_ = nullptr;
  double last_length_ = kUnknown;  // Of a hole or a part, for the rows of one wear curve.
  std::optional<DecimalRule> bound_rule_;
  Diagnostics errors_;
  std::set<std::size_t> skipped_;
  std::vector<std::string> warnings_, topics_;
};

}  // namespace cutatlas
