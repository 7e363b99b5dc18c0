// The columns that a table of operations may have.
#pragma once

#include <array>
#include <vector>

#include "engine/model/family.h"
#include "io/spreadsheet/columns.h"

namespace cutatlas {

// What holds for all the rows of a table, unless a cell says otherwise.
struct QueryDefaults {
  Point point;
  Choice choice;
};

// Whether a cell picks the machine, the tool or the material, or is only held against the job's.
[[nodiscard]] bool is_chosen_by_cells(Category category, const Family& family, const Choice& given);

// Throws InputError for a name that is given for all rows and is unknown: that is no fault of a
// row.
void check_choice(const Family& family, const Choice& given);

// Adds those that `fields` lacks.
void add_query_fields(std::vector<Field>& fields, const Family& family, const Choice& given);

[[nodiscard]] bool makes_holes(const Tool& tool);
[[nodiscard]] ColumnContext column_context(const Job& job);

}  // namespace cutatlas
