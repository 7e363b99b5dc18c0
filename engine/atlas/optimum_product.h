// The best regime at each outer point, with its reasons: the arrays `optimum_*`.
#pragma once

#include <memory>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// The array of gaps. A job's own response `gap` keeps `optimum_gap`.
[[nodiscard]] inline const char* gap_variable(const Model& model) {
  return model.find_quantity("gap") == nullptr ? "optimum_gap" : "optimum_gap_of_proof";
}

// The model must outlive the product. A tile throws InputError if it holds a point that fails a
// requirement of the model, which `check_job` can miss only on a grid that it has to sample.
[[nodiscard]] std::unique_ptr<Product> make_optimum_product(const Model& model);

}  // namespace cutatlas
