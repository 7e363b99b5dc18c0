// [4.2, 6.8, 8,5] is good TOML for four numbers, but surely means three.
#pragma once

#include <memory>
#include <string_view>

#include "engine/base/error.h"

namespace cutatlas {

// An error for each list in which a comma seems to lie within a number, by how the list's other
// commas are spaced or by its order. `skeleton` is the source's `toml_skeleton`.
[[nodiscard]] Diagnostics find_decimal_commas_in_lists(const std::shared_ptr<const Source>& source,
                                                       std::string_view skeleton);

}  // namespace cutatlas
