// Descriptions that the arrays of a study share.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// "<family>_<quantity>", with the quantity's unit. Its long name ends in `about`.
[[nodiscard]] ArraySpec quantity_array(const Model& model, const std::string& family,
                                       std::string_view quantity, const std::string& about);

[[nodiscard]] ArraySpec flag_array(std::string name, std::string long_name,
                                   std::vector<std::string> meanings);
[[nodiscard]] ArraySpec status_array(std::string name, std::string long_name);
[[nodiscard]] ArraySpec extrapolation_array(std::string name);
[[nodiscard]] ArraySpec limits_array(std::string name, std::string long_name,
                                     std::vector<std::string> limits);

// Appends the outer dimensions, with these lengths of a chunk.
void add_outer_dimensions(ArraySpec& array, const Grid& grid,
                          std::span<const std::size_t> outer_chunk);

}  // namespace cutatlas
