// Whether an atlas is whole, and says what its own job says.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct VerifyOptions {
  // Implied where chunks have no checksums.
  bool recompute_all = false;  // Else 256 tiles of each part of the atlas, or one in a hundred.
};

struct Verification {
  std::vector<std::string> faults;     // Each names a variable, its fault and the place.
  std::size_t chunks = 0;              // Read and checked against their checksums.
  std::size_t unprotected_chunks = 0;  // Of those, the ones that another tool left without any.
  std::size_t tiles = 0, recomputed_tiles = 0;
  bool same_build = false;         // Then recomputed values had to agree to the last bit.
  std::size_t compared_cells = 0;  // Feasible ones, against their optima.
};

// Works in parallel, in memory that does not grow with the atlas.
[[nodiscard]] Verification verify_atlas(const AtlasReader& atlas,
                                        const VerifyOptions& options = {});

}  // namespace cutatlas
