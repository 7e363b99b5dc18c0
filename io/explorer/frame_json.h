// What all the slices of a page share: the `Frame` of assets/types.js, without its study.
#pragma once

#include "engine/explorer/selection.h"
#include "engine/model/family.h"
#include "io/explorer/page_style.h"

namespace cutatlas {

[[nodiscard]] nlohmann::json frame_json(const PageStyle& style, const Selection& selection);

// The axes of machines, tools and materials.
[[nodiscard]] nlohmann::json categories_json(const Family& family, Language language);

}  // namespace cutatlas
