// The lines of longest life for a given thrust, torque or temperature, as variables of the atlas.
#pragma once

#include <cstddef>
#include <memory>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// Beside a surface the lines cost next to nothing, but they would outweigh an atlas of optima
// alone.
constexpr std::size_t kMostLinePointsWithoutSurfaces = 10'000;

[[nodiscard]] bool has_response_lines(const Model& model);

// `<response>_line_spindle_speed`, `_line_feed` and `_line_value`, over the outer axes, `line_side`
// and `life_fraction`, which is that of the characteristic line. The model must outlive it.
[[nodiscard]] std::unique_ptr<Product> make_response_line_product(const Model& model,
                                                                  const Dimension& life_fraction);

}  // namespace cutatlas
