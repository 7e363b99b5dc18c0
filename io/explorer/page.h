// The explorer's HTML: its assets and its data in one file that asks nothing of the network.
#pragma once

#include <string>
#include <vector>

#include "io/format/labels.h"

namespace cutatlas {

// `frame` is JSON, and each slice the result of `pack_text`.
[[nodiscard]] std::string explorer_page(const std::string& title, Language language,
                                        const std::string& frame,
                                        const std::vector<std::string>& slices);

}  // namespace cutatlas
