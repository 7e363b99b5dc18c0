// The many ways in which people write one grade.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

// In capitals, without spaces and most punctuation. Russian letters stay Russian.
[[nodiscard]] std::string exact_key(std::string_view name);

// The same, with each Russian letter that looks like a Latin one made Latin: "40Х" is "40X".
[[nodiscard]] std::string spelling_key(std::string_view name);

// The same, with Russian letters as they sound: "40Х" is "40KH", or "40H" with a plain h.
[[nodiscard]] std::string transliterated_key(std::string_view name, bool plain_h = false);

// What may be left of a name without the words around it, such as "AISI", "steel" and "-T6".
struct GradeReading {
  std::string name;
  int least_group = 1, most_group = 41;  // "stainless" and a temper say what kind of metal it is.
  double hardness = 0;                   // HB, where the condition implies one: "H900".
  bool heat_treated = false;             // "QT", "hardened": to a hardness that it does not say.
};

// The name whole first, and then with more and more taken off.
[[nodiscard]] std::vector<GradeReading> grade_readings(std::string_view name);

struct TypedHardness {
  std::string name;  // What stands before it.
  double brinell = 0;
};

// "4140 32 HRC", "1045 (HB 250)", "4140 28-32 HRC": of a range, the harder end. Throws InputError
// for a figure off its scale.
[[nodiscard]] std::optional<TypedHardness> split_hardness(std::string_view typed);

}  // namespace cutatlas
