// The best regime at each outer point, with its reasons: the arrays `optimum_*`.
#pragma once

#include <memory>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// The model must outlive the product. A tile throws InputError if it holds a point that fails a
// requirement of the model, which `check_job` can miss only on a grid that it has to sample.
[[nodiscard]] std::unique_ptr<Product> make_optimum_product(const Model& model);

}  // namespace cutatlas
