// What one header means, taken alone.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/vocabulary.h"
#include "io/units/units.h"

namespace cutatlas {

struct HeaderMeaning {
  std::vector<Sense> senses;   // All that its name can stand for; empty for an unknown name.
  std::optional<Sense> sense;  // The one that its name and unit settle on, if they do.
  Unit unit;
  std::string unit_text;
};

[[nodiscard]] HeaderMeaning meaning_of(std::string_view header,
                                       const std::vector<Field>& wanted = {});

// How firmly a cell reads as a header, if at all. Loose words for text do not count, since a row of
// data has them too: "steel".
[[nodiscard]] std::optional<Firmness> header_firmness(std::string_view cell);

// Chooses among `senses` by a unit, which may be empty.
[[nodiscard]] HeaderMeaning settle_meaning(std::vector<Sense> senses, std::string unit_text);

}  // namespace cutatlas
