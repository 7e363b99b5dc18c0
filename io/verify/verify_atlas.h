// Whether an atlas is whole, and says what its own job says.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct VerifyOptions {
  bool recompute_all = false;  // Else 256 tiles of each part of the atlas, or one in a hundred.
};

struct Verdict {
  std::vector<std::string>
      faults;              // Each names a variable, what is wrong and where; none if whole.
  std::size_t chunks = 0;  // Read and checked against their checksums.
  std::size_t tiles = 0, recomputed_tiles = 0;
  bool same_build = false;         // Then recomputed values had to agree to the last bit.
  std::size_t compared_cells = 0;  // Feasible ones, against their optima.
};

// Works in parallel, in memory that does not grow with the atlas.
[[nodiscard]] Verdict verify_atlas(const AtlasReader& atlas, const VerifyOptions& options = {});

}  // namespace cutatlas
