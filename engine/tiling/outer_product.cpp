#include "engine/tiling/outer_product.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/words.h"

namespace cutatlas {
namespace {

// The axis's own names, and those of [materials] that lie on it.
std::vector<std::string> material_labels(const Job& job) {
  const Axis& axis = job.grid[kMachinability];
  std::vector<std::string> labels = axis.names;
  labels.resize(axis.values.size());
  for (std::size_t i = 0; i < labels.size() && !job.materials.empty(); ++i) {
    if (!labels[i].empty()) continue;
    std::vector<std::string> names;
    for (const Material& material : job.materials) {
      if (std::abs(material.machinability / axis.values[i] - 1) < 1e-12) {
        names.push_back(material.name);
      }
    }
    labels[i] = join(names, ", ");
  }
  return labels;
}

// Enough tiles to share among threads, but none so small that its chunks are mostly overhead.
ChunkGrid outer_tiles(const Grid& grid, std::size_t most_points) {
  constexpr std::size_t kTilesWanted = 32;
  constexpr std::size_t kFewestPoints = 512;
  const std::size_t points =
      std::min(most_points, std::max(kFewestPoints, outer_count(grid) / kTilesWanted));
  const std::vector<std::size_t> shape = outer_shape(grid);
  return {shape, run_chunk(shape, points)};
}

}  // namespace

std::vector<Dimension> outer_dimensions(const Job& job) {
  std::vector<Dimension> dimensions;
  for (const Variable* variable : job.grid.axes()) {
    const Axis& axis = job.grid[variable->slot];
    std::vector<std::string> labels =
        variable->slot == kMachinability ? material_labels(job) : axis.names;
    if (std::all_of(labels.begin(), labels.end(), [](const auto& name) { return name.empty(); })) {
      labels.clear();
    }
    dimensions.push_back(
        {variable->name, variable->about, variable->unit, axis.values, std::move(labels)});
  }
  return dimensions;
}

OuterProduct::OuterProduct(const Model& model, std::size_t most_points_in_tile)
    : model_(model),
      tiles_(outer_tiles(model.job().grid, most_points_in_tile)),
      outer_names_(outer_names(model.job().grid)) {}

PointList OuterProduct::points(std::size_t tile) const {
  return outer_points(model_.job().grid, tiles_.first_cell(tile), cell_count(tiles_.extent(tile)));
}

ArraySpec& OuterProduct::add_array(std::string name, std::string long_name, std::string unit) {
  return arrays_.emplace_back(ArraySpec{.name = std::move(name),
                                        .long_name = std::move(long_name),
                                        .unit = std::move(unit),
                                        .dimensions = outer_names_,
                                        .chunk = tiles_.chunk()});
}

ArraySpec& OuterProduct::add_quantity(const std::string& prefix, const Quantity& quantity,
                                      const std::string& where) {
  return add_array(prefix + quantity.name, quantity.long_name + " " + where, quantity.unit);
}

ArraySpec& OuterProduct::add_limit_mask(std::string name, std::string long_name) {
  ArraySpec& array = add_array(std::move(name), std::move(long_name));
  array.type = mask_type(model_.limits().size());
  array.is_mask = true;
  array.flag_meanings = model_.limit_names(model_.all_limits());
  return array;
}

std::vector<std::size_t> OuterProduct::origin(std::size_t array, std::size_t tile) const {
  const std::vector<std::string>& names = arrays_[array].dimensions;
  std::vector<std::size_t> cell = tiles_.origin(tile);
  cell.insert(names.front() == outer_names_.front() ? cell.end() : cell.begin(),
              names.size() - cell.size(), 0);
  return cell;
}

}  // namespace cutatlas
