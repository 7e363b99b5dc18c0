#include "io/spreadsheet/size_cells.h"

#include <fmt/core.h>

#include <cmath>
#include <string>

#include "io/spreadsheet/cell_shape.h"
#include "io/spreadsheet/column_choice.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

bool is_cross(std::string_view cell) {
  return cell == "x" || cell == "X" || cell == "х" || cell == "Х";
}

bool is_gauge_number(double value) {
  return value >= 1 && value <= 80 && value == std::floor(value);
}

}  // namespace

void SizeCells::survey(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view cell = table.cell(row, column);
    if (cell.empty() || is_cross(cell)) continue;
    if (cell.find_first_not_of("0123456789.,") == std::string_view::npos) {
      ++bare_;
      bare_decimals_ = bare_decimals_ || [&] {
        const double value = table.number(row, column).value.value_or(0);
        return value > 3 && value != std::floor(value);
      }();
      continue;
    }
    const Reading size = read_diameter(cell);
    const bool fraction =
        cell.find('/') != std::string_view::npos && !find_drill_size(cell) && is_figure(cell);
    const bool inches =
        size.value && (cell.ends_with("in") || cell.ends_with('"') || cell.ends_with("″"));
    const bool gauge = size.value && cell.starts_with('#');
    letters_ += is_lone_letter(cell) ? 1 : 0;
    gauges_ = gauges_ || gauge;
    fractions_ += fraction ? 1 : 0;
    large_fractions_ = large_fractions_ || (fraction && cell.find_first_of(" -") < cell.find('/'));
    inches_ = inches_ || inches;
    metric_ = metric_ || (size.value && !fraction && !inches && !gauge && !is_lone_letter(cell));
  }
}

bool SizeCells::is_doubtful(double bare, const Unit& unit) const {
  if (unit.name == "in") {
    return is_gauge_number(bare) && bare > 3 &&
           (letters_ > 0 || gauges_ || (fractions_ > 0 && !large_fractions_));
  }
  if (!unit.name.empty() || bare_decimals_) return false;
  const bool among_inches = letters_ > 0 || 5 * fractions_ >= bare_;  // Not for one stray fraction.
  return is_gauge_number(bare) ? among_inches : bare < 1 && (among_inches || gauges_);
}

Reading SizeCells::read(const Table& table, std::size_t row, std::size_t column,
                        const Unit& unit) const {
  const bool by_gauge = unit.name == "gauge";
  const std::string_view cell = table.cell(row, column);
  Reading reading = table.number(row, column, by_gauge ? Unit{unit.kind, "in", unit.factor} : unit);
  if (reading.value && !reading.has_unit &&
      (by_gauge || letters_ > 0 || gauges_ || fractions_ > 0)) {
    const double bare = unit.from_standard(*reading.value);
    if (by_gauge && is_gauge_number(bare)) return read_diameter(fmt::format("#{}", bare));
    if (by_gauge || !is_doubtful(bare, unit)) return reading;
    return {.problem = fmt::format("among inch drills, '{}' may be {}", cell,
                                   bare < 1 ? "in inches" : fmt::format("the gauge #{}", bare)),
            .hint = fmt::format(
                "say which with {} [gauge]' or {} [{}]'", choice_for(table, column, "diameter"),
                choice_for(table, column, "diameter"), unit.name.empty() ? "mm" : unit.name)};
  }
  if (reading.problem.empty() || looks_like_date(cell)) return reading;
  const bool among_metric = letters_ == 0 && !gauges_ && fractions_ == 0 && (bare_ > 0 || metric_);
  if (is_cross(cell) && (cell != "X" || among_metric) && !by_gauge) {
    return {.problem = fmt::format("'{}' may stand for no size, or for the letter drill X", cell),
            .hint = "for the drill, write 0.397 in"};
  }
  const Respelling plain = table.respell(row, column);
  if (!plain.problem.empty()) return reading;
  Reading size = read_diameter(plain.text);
  if (!size.value && !unit.name.empty()) {  // "Ø1–1/4" takes the column's unit.
    Reading fraction = read_diameter(fmt::format("{} {}", plain.text, by_gauge ? "in" : unit.name));
    if (fraction.value) return fraction;
  }
  size.has_unit = size.has_unit || find_drill_size(plain.text);
  if (size.value && !size.has_unit)
    size.value = unit.to_standard(*size.value);  // As bare as "0.5".
  return size;
}

}  // namespace cutatlas
