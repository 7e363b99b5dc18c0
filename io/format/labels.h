// Quantities, units and limits in words, in English or Russian.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

enum class Language : std::uint8_t { english, russian };

// One text in both languages.
struct Phrase {
  std::string_view english, russian;

  [[nodiscard]] constexpr std::string_view in(Language language) const {
    return language == Language::english ? english : russian;
  }
};

[[nodiscard]] const char* language_code(Language language);  // "en" or "ru".
[[nodiscard]] char decimal_mark(Language language);

// "Spindle speed", for a quantity, an outer axis or a key of [economics]. A name that only the job
// knows keeps its own words: "specific_force" gives "Specific force".
[[nodiscard]] std::string quantity_label(std::string_view name, Language language);

// "об/мин" for "rev/min" in Russian. "1" gives ""; an unknown unit stays as it is.
[[nodiscard]] std::string unit_label(std::string_view unit, Language language);

// "Spindle speed, rev/min".
[[nodiscard]] std::string label_with_unit(std::string_view name, std::string_view unit,
                                          Language language);

// In lower case, to stand in a sentence: "machine's top speed" for "machine_spindle_speed_max". A
// job's own limit keeps its own words.
[[nodiscard]] std::string limit_label(std::string_view name, Language language);

// The labels of `Model::limit_names`, with commas between them.
[[nodiscard]] std::string limits_in_words(const std::vector<std::string>& names, Language language);

}  // namespace cutatlas
