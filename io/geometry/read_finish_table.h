// A table of roughness by tool angle and nose radius, from a file or from the program itself.
#pragma once

#include <string>

#include "engine/geometry/finish_table.h"
#include "io/spreadsheet/table.h"

namespace cutatlas {

struct FinishReading {
  FinishTable table;
  std::string statement;  // How it was read, or where it is from. Ends in a newline.
};

// Either a row for each measurement, with the columns angle, nose_radius and roughness; or a row
// for each angle, under headers that are nose radii. Throws InputError.
[[nodiscard]] FinishReading read_finish_table(const Table& table);

[[nodiscard]] FinishReading published_finish_table();

}  // namespace cutatlas
