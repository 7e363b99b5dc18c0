#include "engine/explorer/selection.h"

#include <algorithm>
#include <utility>

#include "engine/model/outer_grid.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {
namespace {

std::vector<std::size_t> selected_lengths(const Selection& selection) {
  std::vector<std::size_t> lengths;
  lengths.reserve(selection.size());
  for (const AxisSelection& axis : selection) lengths.push_back(axis.indices.size());
  return lengths;
}

}  // namespace

std::vector<std::size_t> spread_indices(std::size_t length, std::size_t count) {
  count = std::min(count, length);
  if (count == 1) return {length / 2};
  std::vector<std::size_t> indices(count);
  for (std::size_t i = 0; i < count; ++i) {
    indices[i] = (i * (length - 1) + (count - 1) / 2) / (count - 1);
  }
  return indices;
}

Selection select_points(const Grid& grid, const std::vector<std::vector<std::size_t>>& chosen) {
  Selection selection;
  for (const std::size_t length : outer_shape(grid)) {
    const std::size_t axis = selection.size();
    if (axis >= chosen.size() || chosen[axis].empty()) {
      selection.push_back({spread_indices(length, length)});
      continue;
    }
    std::vector<std::size_t> indices = chosen[axis];
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    selection.push_back({std::move(indices), true});
  }
  selection[1].share = 3;  // People look up sizes more finely than materials or depths.
  return selection;
}

std::size_t selected_count(const Selection& selection) {
  return cell_count(selected_lengths(selection));
}

Selection thinned(Selection selection, std::size_t most) {
  std::vector<std::size_t> lengths = selected_lengths(selection);
  while (cell_count(lengths) > most) {
    std::size_t longest = lengths.size();
    for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
      if (selection[axis].chosen || lengths[axis] == 1) continue;
      if (longest == lengths.size() ||
          lengths[axis] * selection[longest].share > lengths[longest] * selection[axis].share) {
        longest = axis;
      }
    }
    if (longest == lengths.size()) break;
    --lengths[longest];
  }
  for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
    std::vector<std::size_t>& indices = selection[axis].indices;
    std::vector<std::size_t> kept = spread_indices(indices.size(), lengths[axis]);
    for (std::size_t& index : kept) index = indices[index];
    indices = std::move(kept);
  }
  return selection;
}

std::vector<std::size_t> selected_points(const std::vector<std::size_t>& shape,
                                         const Selection& selection) {
  std::vector<std::size_t> points{0};
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    std::vector<std::size_t> longer;
    for (const std::size_t point : points) {
      for (const std::size_t index : selection[axis].indices) {
        longer.push_back(point * shape[axis] + index);
      }
    }
    points = std::move(longer);
  }
  return points;
}

}  // namespace cutatlas
