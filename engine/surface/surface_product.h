// The surfaces: quantities and the violation mask at every cell of the grid.
#pragma once

#include <memory>
#include <vector>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// One array for each of the job's `output.surfaces`, over its outer axes, "spindle_speed" and
// "feed"; it declares none of these dimensions. With no surfaces it has no arrays and no tiles.
// The model has no free inputs, and must outlive the product.
[[nodiscard]] std::unique_ptr<Product> make_surface_product(const Model& model,
                                                            std::vector<double> spindle_speed,
                                                            std::vector<double> feed);

}  // namespace cutatlas
