#include "io/lookup/row_sizes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "engine/base/rounding.h"
#include "io/format/numbers.h"
#include "io/job/value_reader.h"
#include "io/lookup/query_fields.h"
#include "io/system/letters.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

// "5xD", or a bare 5 under "Depth (xD)".
std::optional<double> depth_in_diameters(const RowCells& row, const TableColumn& column) {
  std::string text = replace_all(lower_case(row.text(&column)), ",", ".");
  if (!text.ends_with('d'))
    return column.unit.name == "diameters" ? row.read(column).value : std::nullopt;
  for (const char* sign : {"d", "x", "×", "*"}) text = replace_all(text, sign, "");
  return read_quantity(text, UnitKind::plain).value;
}

double hole_depth_in(RowCells& row, const TableColumn& column, double diameter) {
  const std::optional<double> ratio = depth_in_diameters(row, column);
  if (ratio > 0) return *ratio * diameter;
  return row.positive(column) * (column.field == "depth_ratio" ? diameter : 1);
}

}  // namespace

RowSizes::RowSizes(const Columns& columns, const Job& job, const Point& defaults)
    : job_(job),
      defaults_(defaults),
      pitch_(job.grid.find("pitch")),
      stock_(job.grid.find("stock")),
      hole_depth_(job.grid.find("hole_depth")),
      thread_(pitch_ != nullptr || job.tool.kind == "drill" ? columns.find("thread") : nullptr),
      final_diameter_(stock_ != nullptr && column_context(job).tool_turns == false
                          ? columns.find("final_diameter")
                          : nullptr),
      material_(columns.find("material")) {
  for (const char* field : {"hole_depth", "depth_ratio", "depth", "length_of_cut"}) {
    const TableColumn* column = columns.find(field);
    const bool is_free = column != nullptr &&
                         (job.grid.find(field) == nullptr || job.grid.find(field) == hole_depth_);
    if (is_free && (makes_holes(job.tool) || hole_depth_ != nullptr)) depths_.push_back(column);
  }
  for (const Variable& variable : job.grid.variables) {
    if (const TableColumn* own = columns.find(variable.option)) columns_[variable.slot] = {own};
    if (&variable == hole_depth_ && !depths_.empty()) columns_[variable.slot] = depths_;
  }
}

Point RowSizes::offered() const {
  Point point = defaults_;
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
    if (!columns_[slot].empty()) point[slot] = 1;
  }
  if (thread_ != nullptr) point[kDiameter] = 1;
  if (pitch_ != nullptr && (thread_ != nullptr || !columns_[kDiameter].empty()))
    point[pitch_->slot] = 1;
  if (final_diameter_ != nullptr) point[stock_->slot] = 1;
  return point;
}

bool RowSizes::uses(const TableColumn& column) const {
  const auto has_it = [&](const std::vector<const TableColumn*>& list) {
    return std::count(list.begin(), list.end(), &column) > 0;
  };
  return &column == thread_ || &column == final_diameter_ || has_it(depths_) ||
         std::any_of(columns_.begin(), columns_.end(), has_it);
}

const TableColumn* RowSizes::column_of(RowCells& row, const Variable& variable) const {
  for (const TableColumn* column : columns_[variable.slot]) {
    if (!row.is_blank(column)) return column;
  }
  return nullptr;
}

double RowSizes::value_of(RowCells& row, const TableColumn& column, const Variable& variable,
                          double diameter) {
  if (variable.slot < kFirstDeclared) return row.positive(column);
  if (variable.name == "hole_depth" && variable.unit == "mm")
    return hole_depth_in(row, column, diameter);
  const Reading reading = row.read(column);
  if (!reading.value) return row.fail(column, reading.problem, reading.hint);
  // The variable may be kept in another unit than the standard one of its kind.
  const std::optional<Unit> unit = measure_in(variable.unit).unit;
  const bool is_bare = !reading.has_unit && column.unit_text.empty();
  return unit && !is_bare ? unit->from_standard(*reading.value) : *reading.value;
}

// For a tap it gives the diameter and the pitch, and for a drill with no size the tap drill.
void RowSizes::read_thread(RowCells& row, Point& point) const {
  const TableColumn* size = column_of(row, job_.grid.variables[kDiameter]);
  const TableColumn* column = !row.is_blank(thread_) ? thread_ : size;
  if (column == nullptr || (pitch_ == nullptr && size != nullptr)) return;
  const std::optional<Thread> thread =
      find_thread(replace_all(lower_case(row.text(column)), "tap", ""));
  if (!thread) {
    if (column != thread_) return;
    point[kDiameter] =
        row.fail(*column, fmt::format("'{}' {}", row.text(column), kNotAThread), kThreadHint);
    return;
  }
  point[kDiameter] = pitch_ != nullptr ? thread->diameter : thread->tap_drill.diameter;
  if (pitch_ == nullptr) return row.remark(tap_drill_in_words(*thread));
  point[pitch_->slot] = thread->pitch;
  const auto disagrees = [&](const TableColumn* other, double least, double most) {
    const std::optional<double> value =
        other == nullptr || other == column ? std::nullopt : row.read(*other).value;
    if (!value || (*value >= 0.98 * least && *value <= 1.02 * most)) return;
    point[kDiameter] = row.fail(
        *other, fmt::format("'{}' does not fit the thread {}", row.text(other), thread->name));
  };
  disagrees(size, thread->tap_drill.diameter, thread->diameter);  // A shop may note either.
  const TableColumn* pitch = column_of(row, *pitch_);
  const bool names_pitch = thread->name.find_first_of("x-") != std::string::npos;
  if (names_pitch || pitch == nullptr) return disagrees(pitch, thread->pitch, thread->pitch);
  point[pitch_->slot] = row.positive(*pitch);  // "M10", and its fine pitch beside it.
}

void RowSizes::read_final_diameter(RowCells& row, Point& point) const {
  const double end = row.positive(*final_diameter_);
  const double stock = round_to_digits(std::abs(point[kDiameter] - end) / 2, 12);
  double& given = point[stock_->slot];
  if (const bool grows = job_.tool.kind == "boring";
      grows ? end <= point[kDiameter] : end >= point[kDiameter]) {
    given = row.fail(*final_diameter_, fmt::format("it must be {} than the diameter at the start",
                                                   grows ? "larger" : "smaller"));
  } else if (point.has(stock_->slot) && std::abs(given - stock) > 1e-3) {
    given = row.fail(*final_diameter_,
                     fmt::format("it leaves a stock of {} mm on the radius, but the row gives {}",
                                 significant(stock, 6), significant(given, 6)));
  } else {
    given = stock;
  }
}

void RowSizes::read(RowCells& row, Point& point) const {
  const Grid& grid = job_.grid;
  if (pitch_ != nullptr || thread_ != nullptr) read_thread(row, point);
  for (const Variable& variable : grid.variables) {
    const TableColumn* column = point.has(variable.slot) ? nullptr : column_of(row, variable);
    if (column != nullptr)
      point[variable.slot] = value_of(row, *column, variable, point[kDiameter]);
    if (variable.slot == kDiameter && !point.has(kDiameter))
      point[kDiameter] = defaults_[kDiameter];
  }
  if (!row.is_blank(final_diameter_) && point.has(kDiameter)) read_final_diameter(row, point);
  for (const Variable& variable : grid.variables) {
    const Variable* replaced = variable.replaces.empty() ? nullptr : grid.find(variable.replaces);
    if (replaced == nullptr || !point.has(replaced->slot)) {
      if (!point.has(variable.slot) && !grid.is_replaced(variable, point))
        point[variable.slot] = defaults_[variable.slot];
    } else if (point.has(variable.slot)) {
      point[variable.slot] = row.fail(fmt::format("the {} is in place of the {}; give one of them",
                                                  variable.option, replaced->option));
    }
  }
  for (const Variable& variable : grid.variables) {
    if (point.has(variable.slot) || variable.default_value || variable.optional ||
        !variable.replaces.empty() || grid.is_replaced(variable, point)) {
      continue;
    }
    const std::vector<const TableColumn*>& own = columns_[variable.slot];
    if (!own.empty()) {
      point[variable.slot] = row.fail(*own[0], "the cell is blank");
    } else if (grid[variable.slot].values.size() == 1) {
      point[variable.slot] = grid[variable.slot].values[0];
    } else if (variable.slot == kMachinability && material_ != nullptr) {
      point[variable.slot] = row.fail(*material_, "the cell is blank");
    } else {
      point[variable.slot] = row.fail(fmt::format("the row gives no {}{}", variable.option,
                                                  &variable == pitch_ ? " or thread" : ""));
    }
  }
}

double RowSizes::unused_depth(RowCells& row, double diameter) const {
  if (hole_depth_ != nullptr) return 0;
  for (const TableColumn* column : depths_) {
    if (row.is_blank(column)) continue;
    if (const std::optional<double> ratio = depth_in_diameters(row, *column)) return *ratio;
    const std::optional<double> depth = row.read(*column).value;
    if (depth) return std::abs(*depth) / (column->field == "depth_ratio" ? 1 : diameter);
    row.remark(fmt::format("the depth '{}' was not checked", row.text(column)));
  }
  return 0;
}

}  // namespace cutatlas
