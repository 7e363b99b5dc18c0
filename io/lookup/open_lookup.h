// From an atlas or a job to something that answers.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/lookup/lookup.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// Without `stored`, every point is solved.
[[nodiscard]] std::unique_ptr<const Lookup> make_lookup(const std::shared_ptr<const Model>& model,
                                                        std::optional<AtlasReader> stored,
                                                        Reach reach = Reach::grid);

}  // namespace cutatlas
