#include "io/lookup/row_cells.h"

#include <fmt/core.h>

#include <limits>
#include <utility>

namespace cutatlas {

RowCells::RowCells(const Columns& columns, std::size_t row)
    : problem(columns.table().row_problem(row)), columns_(columns), row_(row) {}

double RowCells::positive(const TableColumn& column) {
  const Reading reading = read(column);
  if (!reading.value) return fail(column, reading.problem, reading.hint);
  if (*reading.value > 0) return *reading.value;
  return fail(column, fmt::format("'{}' is not above 0", text(&column)));
}

double RowCells::fail(const TableColumn& column, std::string_view cause, std::string_view hint) {
  return fail(fmt::format("column {} ('{}'): {}{}{}", column.index + 1, header(column), cause,
                          hint.empty() ? "" : "; ", hint));
}

double RowCells::fail(std::string cause) {
  if (problem.empty()) problem = std::move(cause);
  return std::numeric_limits<double>::quiet_NaN();
}

void RowCells::remark(std::string_view words) {
  note.append(note.empty() ? "" : "; ").append(words);
}

}  // namespace cutatlas
