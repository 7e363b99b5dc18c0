#include "engine/handbook/draft.h"

namespace cutatlas {

PointList points_of(std::span<const Draft> drafts, const PointList& points, std::size_t copies) {
  PointList gathered;
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
    const std::vector<double>& column = points[slot];
    if (column.empty()) continue;
    gathered[slot].reserve(drafts.size() * copies);
    for (const Draft& draft : drafts) {
      gathered[slot].insert(gathered[slot].end(), copies,
                            column[column.size() == 1 ? 0 : draft.point]);
    }
  }
  return gathered;
}

std::size_t column_of(const Model& model, std::string_view quantity) {
  return static_cast<std::size_t>(&model.quantity(quantity) - model.quantities().data());
}

}  // namespace cutatlas
