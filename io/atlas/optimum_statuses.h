// The stored statuses of optima, checked, and their gaps.
#pragma once

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <vector>

#include "engine/atlas/optimum_product.h"
#include "engine/base/error.h"
#include "engine/model/status.h"
#include "engine/tiling/chunk_grid.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

[[nodiscard]] inline std::vector<Status> read_optimum_statuses(const AtlasReader& atlas,
                                                               const Hyperslab& slab) {
  std::vector<Status> statuses;
  for (const std::uint64_t code : atlas.read_flags("optimum_status", slab)) {
    if (code >= kOptimumStatuses.size()) {
      throw WorkError(
          fmt::format("{} is damaged: {} is no status of an optimum", atlas.path().string(), code));
    }
    statuses.push_back(kOptimumStatuses.at(code));
  }
  return statuses;
}

// NaN where an older atlas has none.
[[nodiscard]] inline std::vector<double> read_optimum_gaps(const AtlasReader& atlas,
                                                           const Model& model,
                                                           const Hyperslab& slab) {
  if (atlas.has(gap_variable(model))) return atlas.read(gap_variable(model), slab);
  std::vector<double> unknown(cell_count(slab.count), NAN);
  return unknown;
}

}  // namespace cutatlas
