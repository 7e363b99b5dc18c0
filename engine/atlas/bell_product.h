// What only the bell law has: the effective machinability, the L1 surface (`peak_*`) and the
// characteristic surface (`line_*`).
#pragma once

#include <memory>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// The model has a bell, and must outlive the product. It adds the dimension "life_fraction".
[[nodiscard]] std::unique_ptr<Product> make_bell_product(const Model& model);

}  // namespace cutatlas
