// The stored statuses of optima, checked.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <vector>

#include "engine/base/error.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// `StatusType` starts with `optimal`, `infeasible` and `unbounded`, as the atlas numbers them.
template <typename StatusType>
[[nodiscard]] std::vector<StatusType> read_optimum_statuses(const AtlasReader& atlas,
                                                            const Hyperslab& slab) {
  static_assert(static_cast<int>(StatusType::unbounded) == 2);
  std::vector<StatusType> statuses;
  for (const std::uint64_t code : atlas.read_flags("optimum_status", slab)) {
    if (code > static_cast<std::uint64_t>(StatusType::unbounded)) {
      throw WorkError(
          fmt::format("{} is damaged: {} is no status of an optimum", atlas.path().string(), code));
    }
    statuses.push_back(static_cast<StatusType>(code));
  }
  return statuses;
}

}  // namespace cutatlas
