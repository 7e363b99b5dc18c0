// What the subprograms for controls share. A control takes numbers, and no names.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/export/export_grid.h"

namespace cutatlas {

// The places among the grid's axes of a call's arguments, in their order: the diameter; the
// material, or else the machinability; the other variables; the tool and the machine. Of what
// follows the variables, an axis with one value is left out.
[[nodiscard]] std::vector<std::size_t> call_arguments(const ExportGrid& grid);

// How far the row-major number of a point moves with each step along an axis.
[[nodiscard]] std::size_t stride_of(const ExportGrid& grid, std::size_t axis);

// How near an argument must be to a value of its axis, in the engine's unit. A neighbour's regime
// can break a limit, so the nearest value alone is no match.
[[nodiscard]] double match_tolerance(const ExportAxis& axis);

// Lines for the comments. Each starts with words of ours, so that none can become a command.
struct Legend {
  std::string label, text;  // "Material 3" and "4140".
};
[[nodiscard]] std::vector<Legend> legends_of(const ExportGrid& grid);

}  // namespace cutatlas
