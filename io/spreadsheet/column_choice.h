// The option --column, by which a user says what a column holds.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/table.h"

namespace cutatlas {

struct ColumnChoice {
  std::size_t index = 0;
  HeaderMeaning meaning;  // With no sense, the column is to be left alone.
};

// The column with this header or number. Throws InputError, naming `option`.
[[nodiscard]] std::size_t column_called(const Table& table, const std::string& typed,
                                        std::string_view option);

// "HEADER=NAME",  "HEADER=NAME [UNIT]" or "HEADER=ignore"; HEADER may be a column's number. Throws
// InputError.
[[nodiscard]] ColumnChoice parse_column_choice(const std::string& choice, const Table& table,
                                               const std::vector<Field>& wanted);

// The option as a user would type it: --column 'speed=cutting_speed [m/min]'.
[[nodiscard]] std::string suggest_column_choice(const Table& table, std::size_t column,
                                                const Field& field);

// The same before its unit and its closing quote: --column 'speed=cutting_speed
[[nodiscard]] std::string choice_for(const Table& table, std::size_t column, std::string_view name);

[[nodiscard]] bool is_wanted(const std::vector<Field>& wanted, const std::string& name);

}  // namespace cutatlas
