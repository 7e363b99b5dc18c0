// The optimum of every scenario at every outer point.
#pragma once

#include <memory>
#include <optional>

#include "engine/model/model.h"
#include "engine/study/scenario_tally.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// The arrays "study_*", and the values of the scenarios' rows. The model's job has scenarios; the
// model has no free inputs, and must outlive the product.
[[nodiscard]] std::unique_ptr<Product> make_scenario_product(const Model& model);

// Nothing unless `product` came from the function above, and has computed every one of its tiles.
[[nodiscard]] std::optional<ScenarioTally> scenario_tally_of(const Product& product);

}  // namespace cutatlas
