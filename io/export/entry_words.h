// What the exports call a point: for people, and in identifiers.
#pragma once

#include <string>
#include <string_view>

#include "io/export/export_grid.h"

namespace cutatlas {

// "4140", "AISI 321 (machinability 1)", or "Machinability 0.8".
[[nodiscard]] std::string material_in_words(const GridEntry& entry);

// "hole depth 17 mm", "diameter 5.1054 mm (#7)", or a category's label.
[[nodiscard]] std::string axis_in_words(const GridEntry& entry, std::size_t axis, UnitSystem units);

// The variables that took their defaults: "hole depth 17 mm; width 3 mm". May be empty.
[[nodiscard]] std::string defaults_in_words(const ExportGrid& grid, const GridEntry& entry,
                                            UnitSystem units);

// What a user must know of a regime, each after a comma: ", extrapolated". Mostly empty.
[[nodiscard]] std::string cautions_in_words(const GridEntry& entry);

// "-d8.5", "-k1" or "-material:VDI_6": a part of an XML name token, unlike that of any other value.
[[nodiscard]] std::string axis_token(const GridEntry& entry, std::size_t axis);
[[nodiscard]] std::string name_token(std::string_view text);

// The same for the same operation, title and `key`, whatever else changes, so that a system which
// imports a later export updates its records instead of doubling them.
[[nodiscard]] std::string stable_uuid(const Job& job, std::string_view key);

}  // namespace cutatlas
