// Values over a block of cells, given as a number for each row times a number for each column.
#pragma once

#include <array>
#include <cstddef>

namespace cutatlas {

// Cells in row-major order, with no gaps. A plain array is one row of one slice.
struct CellBlock {
  std::size_t slices = 1;
  std::size_t rows = 1;
  std::size_t columns = 0;

  [[nodiscard]] std::size_t size() const { return slices * rows * columns; }
};

// At cell (s, i, j): of_row[s * rows + i] * of_column[s * columns + j].
struct CellProduct {
  const double* of_row = nullptr;
  const double* of_column = nullptr;
};

struct CellSum {
  static constexpr std::size_t kMostTerms = 3;

  std::array<CellProduct, kMostTerms> terms;
  std::size_t count = 1;  // At least 1.
};

}  // namespace cutatlas
