// What the subprograms for controls share. A control takes numbers, and no names.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/export/export_grid.h"

namespace cutatlas {

struct CallArgument {
  struct Stop {
    double value;
    std::size_t offset;  // What it adds to the row-major number of the point.
  };

  const ExportAxis& axis;
  std::vector<Stop> stops;  // Ascending.
  bool is_spare = false;    // It has one value, and no place in a call that lists its arguments.

  [[nodiscard]] double border_below(std::size_t stop) const {
    return (stops[stop - 1].value + stops[stop].value) / 2;
  }

  // A neighbour's regime can break a limit, so the nearest value alone is no match.
  [[nodiscard]] double tolerance() const { return axis.unit == "mm" ? 0.005 : 0.001; }
};

// One for each axis: the diameter; the material, or else the machinability; the other variables;
// the tool, the machine and a material's machinability.
[[nodiscard]] std::vector<CallArgument> call_arguments(const ExportGrid& grid);

// Lines for the comments. Each starts with words of ours, so that none can become a command.
struct Legend {
  std::string label, text;  // "Material 3" and "4140".
};
[[nodiscard]] std::vector<Legend> legends_of(const ExportGrid& grid);

}  // namespace cutatlas
