// A row's figures as a job's variables: from their own columns, a thread, or a final diameter.
#pragma once

#include <array>
#include <vector>

#include "engine/job/job.h"
#include "io/lookup/row_cells.h"

namespace cutatlas {

// Refers to the columns and the job. Threads may share it.
class RowSizes {
 public:
  // `defaults` serve for a column that the table lacks, or a cell that is blank.
  RowSizes(const Columns& columns, const Job& job, const Point& defaults);

  // The defaults, and 1 for each other variable that a column could give.
  [[nodiscard]] Point offered() const;

  // Keeps what `point` has. A figure that is unreadable, or missing and needed, is NaN.
  void read(RowCells& row, Point& point) const;

  // The row's hole in diameters, where the job has no variable for it; else 0.
  [[nodiscard]] double unused_depth(RowCells& row, double diameter) const;

  // Whether the job has any use for a column of sizes.
  [[nodiscard]] bool uses(const TableColumn& column) const;

 private:
  [[nodiscard]] const TableColumn* column_of(RowCells& row, const Variable& variable) const;
  [[nodiscard]] static double value_of(RowCells& row, const TableColumn& column,
                                       const Variable& variable, double diameter);
  void read_thread(RowCells& row, Point& point) const;
  void read_final_diameter(RowCells& row, Point& point) const;

  const Job& job_;
  Point defaults_;
  std::array<std::vector<const TableColumn*>, kMostVariables> columns_;  // By slot; its own first.
  const Variable *pitch_, *stock_, *hole_depth_;
  const TableColumn *thread_, *final_diameter_, *material_;
  std::vector<const TableColumn*> depths_;  // Whatever could be a hole's depth.
};

}  // namespace cutatlas
