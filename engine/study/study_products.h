// Everything that a job's [study] adds to its atlas.
#pragma once

#include <memory>
#include <vector>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// Nothing for a job with no [study]. Their arrays also use the outer dimensions.
// `model` has no free inputs, and must outlive them.
[[nodiscard]] std::vector<std::unique_ptr<Product>> make_study_products(const Model& model);

}  // namespace cutatlas
