#include "io/lookup/queries.h"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/job/read_point.h"
#include "io/job/value_reader.h"

namespace cutatlas {
namespace {

constexpr double kUnread = std::numeric_limits<double>::quiet_NaN();
constexpr double kRounding = 0.05;  // By which two rounded figures for one decision may differ.

std::vector<Field> query_fields(const Job& job, const Point& defaults) {
  std::vector<Field> fields = fields_named({"spindle_speed", "cutting_speed", "feed", "feed_rate"});
  for (const Variable& variable : job.grid.variables) {
    Field field{variable.option, measure_in(variable.unit).kind};
    if (variable.option != variable.name) field.aliases = {variable.name};
    fields.insert(variable.slot < kDepth ? fields.end() - 4 : fields.end(), std::move(field));
  }
  if (!job.materials.empty() || !defaults.has(kMachinability)) {
    fields.push_back(fields_named({"material"}).front());
  }
  return fields;
}

}  // namespace

// Reads the cells of one row, and keeps the first thing that is wrong with them.
class Queries::Row {
 public:
  Row(const Queries& queries, std::size_t row, std::string& problem)
      : queries_(queries), row_(row), problem_(problem) {}

  Point point() {
    Point point;
    for (const Variable& variable : queries_.grid_.variables) {
      if (variable.slot != kMachinability) point[variable.slot] = own_value(variable);
    }
    point[kMachinability] = machinability();
    for (const Variable& variable : queries_.grid_.variables) {
      if (point.has(variable.slot) || queries_.grid_.is_replaced(variable, point)) continue;
      const Variable* replaced = queries_.grid_.find(variable.replaces);
      if (replaced == nullptr || !point.has(replaced->slot))
        point[variable.slot] = fallback(variable);
    }
    return point;
  }

  Regime regime(double diameter) {
    const Queries& q = queries_;
    const bool has_speed = !is_blank(q.spindle_speed_) || !is_blank(q.cutting_speed_);
    const bool has_feed = !is_blank(q.feed_) || !is_blank(q.feed_rate_);
    if (has_speed != has_feed && problem_.empty()) {
      problem_ = fmt::format("not compared: today's {} is blank", has_speed ? "feed" : "speed");
    }
    if (!has_speed || !has_feed) return {kUnread, kUnread};
    const double speed =
        decision(q.spindle_speed_, q.cutting_speed_, std::numbers::pi * diameter / 1000);
    return {speed, decision(q.feed_, q.feed_rate_, speed)};
  }

 private:
  [[nodiscard]] std::string_view cell(const TableColumn& column) const {
    return queries_.table_.cell(row_, column.index);
  }

  [[nodiscard]] bool is_blank(const TableColumn* column) const {
    return column == nullptr || cell(*column).empty();
  }

  double fail(const TableColumn& column, std::string_view cause, std::string_view hint = {}) {
    if (problem_.empty()) {
      problem_ =
          fmt::format("column {} ('{}'): {}{}{}", column.index + 1,
                      queries_.table_.header(column.index), cause, hint.empty() ? "" : "; ", hint);
    }
    return kUnread;
  }

  double positive(const TableColumn& column) {
    const Reading reading = queries_.columns_.read(row_, column);
    if (!reading.value) return fail(column, reading.problem, reading.hint);
    if (*reading.value > 0) return *reading.value;
    return fail(column, fmt::format("'{}' is not above 0", cell(column)));
  }

  // From its own column, or else from that of a figure which is `factor` times as large.
  double decision(const TableColumn* own, const TableColumn* derived, double factor) {
    if (is_blank(own)) return positive(*derived) / factor;
    const double value = positive(*own);
    if (!is_blank(derived) && std::abs(positive(*derived) / factor / value - 1) > kRounding) {
      fail(*derived, fmt::format("'{}' does not agree with '{}', which is used", cell(*derived),
                                 queries_.table_.header(own->index)));
    }
    return value;
  }

  double own_value(const Variable& variable) {
    const TableColumn* column = queries_.variables_[variable.slot];
    if (is_blank(column)) return kNotGiven;
    if (variable.slot < kFirstDeclared) return positive(*column);
    const Reading reading = queries_.columns_.read(row_, *column);
    if (!reading.value) return fail(*column, reading.problem, reading.hint);
    // The variable may be kept in another unit than the standard one of its kind.
    const std::optional<Unit> unit = measure_in(variable.unit).unit;
    const bool is_bare = !reading.has_unit && column->unit_text.empty();
    return unit && !is_bare ? unit->from_standard(*reading.value) : *reading.value;
  }

  double fallback(const Variable& variable) {
    const TableColumn* column = queries_.variables_[variable.slot];
    if (variable.slot == kMachinability && column == nullptr) column = queries_.material_;
    const bool may_lack = variable.default_value || variable.optional || column == nullptr;
    if (may_lack || queries_.defaults_.has(variable.slot)) return queries_.defaults_[variable.slot];
    return fail(*column, "the cell is blank");
  }

  // Either column may hold a name or a number. A name comes first: steel 45 is no index of 45.
  double material(const TableColumn& column) {
    if (const std::optional<double> named = queries_.materials_.find(cell(column))) return *named;
    const bool is_figure = !column.is_text && (queries_.materials_.empty() ||
                                               queries_.columns_.read(row_, column).value);
    if (is_figure || looks_like_number(cell(column))) return positive(column);
    return fail(column, queries_.materials_.unknown(cell(column)),
                queries_.materials_.empty() ? "add it there, or give --machinability" : "");
  }

  double machinability() {
    const TableColumn* index = queries_.variables_[kMachinability];
    const TableColumn* name = queries_.material_;
    if (is_blank(index)) return is_blank(name) ? kNotGiven : material(*name);
    const double value = material(*index);
    const std::optional<double> named =
        is_blank(name) ? std::nullopt : queries_.materials_.find(cell(*name));
    if (!named || !(std::abs(*named - value) > 1e-9)) return value;
    return fail(*name, fmt::format("'{}' has the machinability {}, but the row gives {}",
                                   cell(*name), shortest(*named), shortest(value)));
  }

  const Queries& queries_;
  std::size_t row_;
  std::string& problem_;
};

Queries::Queries(const Table& table, const Job& job, Point defaults)
    : table_(table),
      columns_(table, query_fields(job, defaults)),
      materials_(job),
      grid_(job.grid),
      defaults_(defaults),
      material_(columns_.find("material")),
      spindle_speed_(columns_.find("spindle_speed")),
      cutting_speed_(columns_.find("cutting_speed")),
      feed_(columns_.find("feed")),
      feed_rate_(columns_.find("feed_rate")) {
  Point offered = defaults;  // Has whatever a column or an option gives.
  for (const Variable& variable : grid_.variables) {
    variables_[variable.slot] = columns_.find(variable.option);
    if (variables_[variable.slot] != nullptr) offered[variable.slot] = 1;
  }
  if (material_ != nullptr) offered[kMachinability] = 1;
  const Point whole = grid_.with_only_values(offered);
  const auto settle = [&](const Variable& variable) {
    if (offered.has(variable.slot)) return;
    defaults_[variable.slot] = whole[variable.slot];
    if (!grid_.lacks(variable, whole)) return;
    throw InputError(
        fmt::format("{}: no column gives the {}; the headers are: {}", table.name(),
                    variable.option, join(table.layout().headers, " | ")),
        fmt::format(
            "head one '{0}', name it with --column 'HEADER={0}', or give --{1} for all rows",
            variable.option, option_of(variable)));
  };
  settle(grid_.variables[kDiameter]);  // The likeliest mistake comes first.
  for (const Variable& variable : grid_.variables) settle(variable);
  // Else a table of anything at all would be answered with the job's one point.
  if (columns_.all().empty() && !defaults.has(kDiameter)) {
    static_cast<void>(columns_.require("diameter"));
  }
}

std::vector<const Variable*> Queries::stated() const {
  Point offered = defaults_;
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
    if (variables_[slot] != nullptr || slot == kMachinability) offered[slot] = 1;
  }
  return grid_.stated_at(offered);
}

QueryRun Queries::read(std::size_t first, std::size_t count) const {
  QueryRun run;
  run.problems.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::string& problem = run.problems[i];
    problem = table_.row_problem(first + i);
    Row row(*this, first + i, problem);
    const Point point = problem.empty() ? row.point() : Point{kUnread, kUnread, kUnread};
    run.points.push_back(point);
    if (!gives_regimes()) continue;
    const Regime regime = row.regime(point[kDiameter]);
    run.spindle_speed.push_back(regime.spindle_speed);
    run.feed.push_back(regime.feed);
  }
  return run;
}

}  // namespace cutatlas
