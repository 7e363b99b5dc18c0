#include "io/spreadsheet/cell_grid.h"

namespace cutatlas {

void CellGrid::end_row(std::size_t number) {
  const std::size_t first = rows_.empty() ? 0 : rows_.back().first + rows_.back().width;
  const std::size_t fields = cell_count() - first;
  std::size_t width = fields;
  while (width > 0 && offset(first + width) == offset(first + width - 1)) --width;
  ends_.resize(first + width + 1);
  if (width == 0) return;
  rows_.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(number),
                   static_cast<std::uint16_t>(width), static_cast<std::uint16_t>(fields)});
}

void CellGrid::drop_rows(const std::vector<std::size_t>& rows) {
  for (const std::size_t row : rows) rows_[row].width = 0;
  if (!rows.empty()) std::erase_if(rows_, [](const Row& row) { return row.width == 0; });
}

}  // namespace cutatlas
