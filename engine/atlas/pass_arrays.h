// How the passes of many plans lie in an atlas: `pass_<figure>` over the outer axes and `pass`.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// So many points of plans with the most passes make a chunk of under 1 MiB.
inline constexpr std::size_t kPlansInChunk = 256;

struct PassArray {
  ArraySpec spec;  // Without its dimensions and its chunk.
  std::function<double(const Pass&)> get;
  std::function<void(Pass&, double)> set;
};

// All but `pass_binding`, which is a mask.
[[nodiscard]] std::vector<PassArray> pass_arrays(const Model& model);

// From 1 to the most passes that a plan of the grid could have. Throws InputError for over 500.
[[nodiscard]] Dimension pass_dimension(const Model& model);

}  // namespace cutatlas
