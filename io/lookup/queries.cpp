#include "io/lookup/queries.h"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "engine/base/words.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr double kUnread = std::numeric_limits<double>::quiet_NaN();
constexpr double kRounding = 0.05;  // By which two rounded figures for one decision may differ.

std::vector<Field> query_fields(const Job& job, const QueryDefaults& defaults) {
  std::vector<std::string> names{"machinability", "diameter", "spindle_speed",
                                 "cutting_speed", "feed",     "feed_rate"};
  if (job.operation == Operation::turning) names.emplace_back("depth");
  if (!job.materials.empty() || !defaults.machinability) names.emplace_back("material");
  return fields_named(names);
}

void require_axis(const Table& table, const char* name, const Axis& axis, bool has_column,
                  std::optional<double>& fallback) {
  if (fallback || has_column) return;
  if (axis.values.size() <= 1) {
    fallback = axis.values.empty() ? 0 : axis.values[0];
    return;
  }
  throw InputError(
      fmt::format("{}: no column gives the {}; the headers are: {}", table.name(), name,
                  join(table.layout().headers, " | ")),
      fmt::format("head one '{0}', name it with --column 'HEADER={0}', or give --{0} for all rows",
                  name));
}

}  // namespace

// Reads the cells of one row, and keeps the first thing that is wrong with them.
class Queries::Row {
 public:
  Row(const Queries& queries, std::size_t row, std::string& problem)
      : queries_(queries), row_(row), problem_(problem) {}

  Point point() {
    const QueryDefaults& defaults = queries_.defaults_;
    const double diameter = axis(queries_.diameter_, defaults.diameter);
    return {machinability(), diameter, axis(queries_.depth_, defaults.depth)};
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

  double axis(const TableColumn* column, const std::optional<double>& fallback) {
    if (!is_blank(column)) return positive(*column);
    return fallback ? *fallback : fail(*column, "the cell is blank");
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
    const TableColumn* index = queries_.machinability_;
    const TableColumn* name = queries_.material_;
    if (is_blank(index)) {
      const std::optional<double>& fallback = queries_.defaults_.machinability;
      return is_blank(name) ? axis(index != nullptr ? index : name, fallback) : material(*name);
    }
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

Queries::Queries(const Table& table, const Job& job, QueryDefaults defaults)
    : table_(table),
      columns_(table, query_fields(job, defaults)),
      materials_(job),
      defaults_(defaults),
      machinability_(columns_.find("machinability")),
      material_(columns_.find("material")),
      diameter_(columns_.find("diameter")),
      depth_(columns_.find("depth")),
      spindle_speed_(columns_.find("spindle_speed")),
      cutting_speed_(columns_.find("cutting_speed")),
      feed_(columns_.find("feed")),
      feed_rate_(columns_.find("feed_rate")) {
  require_axis(table, "diameter", job.grid.diameter, diameter_ != nullptr, defaults_.diameter);
  require_axis(table, "machinability", job.grid.machinability,
               machinability_ != nullptr || material_ != nullptr, defaults_.machinability);
  require_axis(table, "depth", job.grid.depth, depth_ != nullptr, defaults_.depth);
  // Else a table of anything at all would be answered with the job's one point.
  if (columns_.all().empty() && !defaults.diameter) static_cast<void>(columns_.require("diameter"));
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
    const Regime regime = row.regime(point.diameter);
    run.spindle_speed.push_back(regime.spindle_speed);
    run.feed.push_back(regime.feed);
  }
  return run;
}

}  // namespace cutatlas
