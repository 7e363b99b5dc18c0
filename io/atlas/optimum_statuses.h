// The stored statuses of optima, checked.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <vector>

#include "engine/base/error.h"
#include "engine/model/status.h"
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

}  // namespace cutatlas
