// What the products over the outer grid have in common: a tile is a run of outer points.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "engine/model/model.h"
#include "engine/model/outer_grid.h"
#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/product.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {

// One for each axis of the grid, with the names of materials and drills.
[[nodiscard]] std::vector<Dimension> outer_dimensions(const Job& job);

// A derived product fills `arrays_` and `dimensions_` in its constructor.
class OuterProduct : public Product {
 public:
  [[nodiscard]] std::vector<Dimension> dimensions() const override { return dimensions_; }
  [[nodiscard]] std::vector<ArraySpec> arrays() const override { return arrays_; }
  [[nodiscard]] std::size_t tile_count() const override { return tiles_.count(); }

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] PointList points(std::size_t tile) const;
  [[nodiscard]] std::size_t padded_points() const { return cell_count(tiles_.chunk()); }

  // Pads `values` to a whole chunk of the array's own type and hands it to `sink`.
  template <typename Value>
  void put(std::size_t array, std::size_t tile, const std::vector<Value>& values,
           ChunkSink& sink) const {
    with_cell_type(arrays_[array].type, [&](auto zero) {
      using Cell = decltype(zero);
      std::vector<Cell> cells(cell_count(arrays_[array].chunk),
                              std::numeric_limits<Cell>::quiet_NaN());  // Of an integer, 0.
      for (std::size_t i = 0; i < values.size(); ++i) cells[i] = static_cast<Cell>(values[i]);
      sink.put(array, origin(array, tile), std::as_bytes(std::span(cells)));
    });
  }

 protected:
  // The model must outlive the product.
  OuterProduct(const Model& model, std::size_t most_points_in_tile);

  // Each adds an array over the outer axes. The caller may go on to change it, and to put more
  // dimensions before or after those, as long as a chunk holds the whole of them.
  ArraySpec& add_array(std::string name, std::string long_name, std::string unit = {});
  ArraySpec& add_quantity(const std::string& prefix, const Quantity& quantity,
                          const std::string& where);
  ArraySpec& add_limit_mask(std::string name, std::string long_name);

  std::vector<Dimension> dimensions_;
  std::vector<ArraySpec> arrays_;

 private:
  [[nodiscard]] std::vector<std::size_t> origin(std::size_t array, std::size_t tile) const;

  const Model& model_;
  ChunkGrid tiles_;
  std::vector<std::string> outer_names_;
};

}  // namespace cutatlas
