// A few optima of an atlas, as a table for the terminal.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "engine/model/model.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// About eight outer points, each as its index along every outer axis. The first is of the material
// nearest to the model's own.
[[nodiscard]] std::vector<std::vector<std::size_t>> sample_cells(const Grid& grid);

[[nodiscard]] std::string sample_table(const AtlasReader& atlas, const Model& model);

// Up to a dozen members, each at the middle of the grid.
[[nodiscard]] std::string sample_table(const AtlasReader& atlas, const Family& family);

}  // namespace cutatlas
