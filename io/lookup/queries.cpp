#include "io/lookup/queries.h"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/job/read_point.h"
#include "io/spreadsheet/column_choice.h"

namespace cutatlas {
namespace {

constexpr double kUnread = std::numeric_limits<double>::quiet_NaN();
constexpr double kRounding = 0.05;  // By which two rounded figures for one decision may differ.
constexpr double kPlainHole = 3;    // Diameters, to which handbooks correct nothing.

// From its own column, or else from that of a figure which is `factor` times as large.
double decision_in(RowCells& row, const TableColumn* own, const TableColumn* derived,
                   double factor) {
  if (row.is_blank(own)) return row.positive(*derived) / factor;
  const double value = row.positive(*own);
  if (!row.is_blank(derived) && std::abs(row.positive(*derived) / factor / value - 1) > kRounding) {
    row.fail(*derived, fmt::format("'{}' does not agree with '{}', which is used",
                                   row.text(derived), row.header(*own)));
  }
  return value;
}

[[noreturn]] void refuse_without(const Table& table, const std::string& name,
                                 const std::string& option) {
  throw InputError(
      fmt::format("{}: no column gives the {}; the headers are: {}", table.name(), name,
                  join(table.layout().headers, " | ")),
      fmt::format("head one '{0}', name it with --column 'HEADER={0}', or give --{1} for all rows",
                  name, option));
}

}  // namespace

Columns lookup_columns(const Table& table, const Family& family, const Choice& given) {
  std::vector<Field> fields;
  add_query_fields(fields, family, given);
  for (Field& field : fields) {
    if (field.name != "hole_depth" || is_wanted(fields, "depth")) continue;
    field.aliases.insert(field.aliases.end(), {"depth", "глубина"});
    if (is_wanted(fields, "length_of_cut")) continue;
    field.aliases.insert(field.aliases.end(), {"length", "длина"});
  }
  for (Field& field : fields_named({"spindle_speed", "cutting_speed", "feed", "feed_rate"})) {
    fields.push_back(std::move(field));
  }
  return {table, fields, column_context(family.typical()->job())};
}

Queries::Queries(const Columns& columns, const Family& family, const QueryDefaults& defaults)
    : columns_(columns),
      typical_(family.typical()),
      defaults_(defaults),
      names_(columns, family, typical_->job(), defaults),
      sizes_(columns, typical_->job(), defaults.point),
      spindle_speed_(columns.find("spindle_speed")),
      cutting_speed_(columns.find("cutting_speed")),
      feed_(columns.find("feed")),
      feed_rate_(columns.find("feed_rate")) {}

void Queries::require_columns(const Family& family) const {
  const Grid& grid = typical_->job().grid;
  Point offered = sizes_.offered();
  if (names_.gives_machinability() ||
      (columns_.find("material") != nullptr && !typical_->job().materials.empty())) {
    offered[kMachinability] = 1;
  }
  const Point whole = grid.with_only_values(offered);
  const auto require = [&](const Variable& variable) {
    if (grid.lacks(variable, whole)) refuse_without(table(), variable.option, option_of(variable));
  };
  require(grid.variables[kDiameter]);  // The likeliest mistake comes first.
  for (const Variable& variable : grid.variables) require(variable);
  // Else a table of anything at all would be answered with the job's one point.
  if (columns_.all().empty() && !defaults_.point.has(kDiameter))
    static_cast<void>(columns_.require("diameter"));
  for (const CategoryAxis& axis : family.axes()) {
    const char* name = name_of(axis.category);
    if (axis.labels.size() < 2 || !defaults_.choice[axis.category].empty() ||
        columns_.find(name) != nullptr)
      continue;
    refuse_without(table(), name, name);
  }
}

std::vector<const Variable*> Queries::stated() const {
  const Grid& grid = typical_->job().grid;
  Point offered = grid.with_only_values(sizes_.offered());
  offered[kMachinability] = 1;
  return grid.stated_at(offered);
}

Regime Queries::regime(RowCells& row, double diameter) const {
  const bool has_speed = !row.is_blank(spindle_speed_) || !row.is_blank(cutting_speed_);
  const bool has_feed = !row.is_blank(feed_) || !row.is_blank(feed_rate_);
  if (has_speed != has_feed)
    row.fail(fmt::format("not compared: today's {} is blank", has_speed ? "feed" : "speed"));
  if (!has_speed || !has_feed) return {kUnread, kUnread};
  const double speed =
      decision_in(row, spindle_speed_, cutting_speed_, std::numbers::pi * diameter / 1000);
  return {speed, decision_in(row, feed_, feed_rate_, speed)};
}

QueryRun Queries::read(std::span<const std::size_t> rows) const {
  const Tool& tool = typical_->job().tool;
  const double deepest = tool.deepest_hole > 0 ? tool.deepest_hole : kPlainHole;
  QueryRun run;
  run.choices.resize(varies_choice() ? rows.size() : 1, defaults_.choice);
  Choice unvaried;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    RowCells row(columns_, rows[i]);
    Point point{kUnread, kUnread};
    if (row.problem.empty()) {
      point = {};
      point[kMachinability] =
          names_.read(row, varies_choice() ? run.choices[i] : unvaried, run.unchecked);
      sizes_.read(row, point);
    }
    const double depth = sizes_.unused_depth(row, point[kDiameter]);
    run.too_deep.push_back(depth > deepest * (1 + 1e-9));
    if (run.too_deep.back()) {
      row.remark(fmt::format("the hole is {} diameters deep, and the law holds to {}",
                             significant(depth, 3), significant(deepest, 3)));
    }
    if (gives_regimes()) {
      const Regime today = regime(row, point[kDiameter]);
      run.spindle_speed.push_back(today.spindle_speed);
      run.feed.push_back(today.feed);
    }
    run.points.push_back(point);
    run.problems.push_back(std::move(row.problem));
    run.notes.push_back(std::move(row.note));
  }
  return run;
}

}  // namespace cutatlas
