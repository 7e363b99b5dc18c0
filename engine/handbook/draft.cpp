#include "engine/handbook/draft.h"

namespace cutatlas {

PointList points_of(std::span<const Draft> drafts, const PointList& points, std::size_t copies) {
  const auto gather = [&](const std::vector<double>& column) {
    std::vector<double> gathered;
    if (column.empty()) return gathered;
    gathered.reserve(drafts.size() * copies);
    for (const Draft& draft : drafts) {
      gathered.insert(gathered.end(), copies, column[column.size() == 1 ? 0 : draft.point]);
    }
    return gathered;
  };
  return {gather(points.machinability), gather(points.diameter), gather(points.depth)};
}

std::size_t column_of(const Model& model, std::string_view quantity) {
  return static_cast<std::size_t>(&model.quantity(quantity) - model.quantities().data());
}

}  // namespace cutatlas
