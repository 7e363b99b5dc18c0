// One slice as the page reads it: the `Slice` of assets/types.js, without its study.
#pragma once

#include "engine/explorer/slice.h"
#include "engine/optimum/solver.h"
#include "io/explorer/page_style.h"

namespace cutatlas {

[[nodiscard]] nlohmann::json slice_json(const PageStyle& style, const Slice& slice,
                                        const Optimum& optimum);

}  // namespace cutatlas
