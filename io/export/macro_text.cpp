#include "io/export/macro_text.h"

#include <fmt/format.h>

#include <array>

#include "engine/base/error.h"
#include "io/format/numbers.h"
#include "io/system/letters.h"

namespace cutatlas {

std::string macro_number(double value) {
  constexpr int kDigits = 8;
  for (int decimals = kDigits - 1; decimals >= 0; --decimals) {
    std::string text = fmt::format("{:#.{}f}", value, decimals);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.size() <= kDigits + (value < 0 ? 2U : 1U)) return text;
  }
  throw InputError(fmt::format("{} has too many digits for a control", shortest(value)));
}

std::string macro_comment(std::string_view text) {
  constexpr std::size_t kLongest = 70;
  constexpr std::array<std::string_view, 32> kRussian{
      "a", "b", "v", "g", "d", "e",  "zh", "z",  "i",  "j",    "k", "l", "m", "n", "o",  "p",
      "r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "",  "y", "",  "e", "yu", "ya"};
  std::string latin = replace_all(replace_all(lower_case(text), "ё", "e"), "µ", "u");
  for (unsigned letter = 0; letter < kRussian.size(); ++letter) {
    const unsigned code = 0x430 + letter;
    const std::string bytes{static_cast<char>(0xC0 | code >> 6),
                            static_cast<char>(0x80 | (code & 0x3F))};
    latin = replace_all(latin, bytes, kRussian.at(letter));
  }
  std::string safe;
  for (const char c : latin) {
    if (c >= 'a' && c <= 'z') {
      safe += static_cast<char>(c - 'a' + 'A');
    } else if ((c >= '0' && c <= '9') || std::string_view(".,-+*/=#").find(c) != text.npos) {
      safe += c;
    } else if (!safe.ends_with(' ')) {
      safe += ' ';
    }
  }
  return fmt::format("({})\n", trim_spaces(std::string_view(safe).substr(0, kLongest)));
}

}  // namespace cutatlas
