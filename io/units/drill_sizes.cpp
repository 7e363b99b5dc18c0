#include "io/units/drill_sizes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "engine/base/error.h"
#include "io/system/letters.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

// ASME B94.11M, in ten-thousandths of an inch: #1 to #80, and A to Z.
constexpr std::array<int, 80> kNumberSizes{
    2280, 2210, 2130, 2090, 2055, 2040, 2010, 1990, 1960, 1935, 1910, 1890, 1850, 1820, 1800, 1770,
    1730, 1695, 1660, 1610, 1590, 1570, 1540, 1520, 1495, 1470, 1440, 1405, 1360, 1285, 1200, 1160,
    1130, 1110, 1100, 1065, 1040, 1015, 995,  980,  960,  935,  890,  860,  820,  810,  785,  760,
    730,  700,  670,  635,  595,  550,  520,  465,  430,  420,  410,  400,  390,  380,  370,  360,
    350,  330,  320,  310,  292,  280,  260,  250,  240,  225,  210,  200,  180,  160,  145,  135};
constexpr std::array<int, 26> kLetterSizes{2340, 2380, 2420, 2460, 2500, 2570, 2610, 2660, 2720,
                                           2770, 2810, 2900, 2950, 3020, 3160, 3230, 3320, 3390,
                                           3480, 3580, 3680, 3770, 3860, 3970, 4040, 4130};

// One division of exact integers, so the result is the double nearest to the decimal size.
double millimetres(int numerator, int denominator) {
  return numerator * 254 / (denominator * 10.0);
}

DrillSize number_size(int number) {
  return {fmt::format("#{}", number), millimetres(kNumberSizes.at(number - 1), 10000)};
}

DrillSize letter_size(int index) {
  return {std::string(1, static_cast<char>('A' + index)),
          millimetres(kLetterSizes.at(index), 10000)};
}

DrillSize fractional_size(int sixty_fourths) {
  const int whole = sixty_fourths / 64;
  const int part = sixty_fourths % 64;
  const int common = std::gcd(part, 64);
  std::string name = whole > 0 ? fmt::format("{} ", whole) : "";
  if (part > 0) name += fmt::format("{}/{} ", part / common, 64 / common);
  return {name + "in", millimetres(sixty_fourths, 64)};
}

// A letter, or the Cyrillic one that looks the same.
std::optional<int> letter_index(std::string_view lowered) {
  constexpr std::string_view kCyrillic = "авсенкмортх";
  constexpr std::string_view kLatin = "abcehkmoptx";
  if (lowered.size() == 1 && lowered[0] >= 'a' && lowered[0] <= 'z') return lowered[0] - 'a';
  const std::size_t at = lowered.size() == 2 ? kCyrillic.find(lowered) : std::string_view::npos;
  if (at == std::string_view::npos || at % 2 != 0) return std::nullopt;
  return kLatin[at / 2] - 'a';
}

// "M8 tap", "1/4-20 tap drill", "tap M10x1.25".
std::optional<DrillSize> tap_drill_size(const std::string& lowered) {
  for (const std::string_view word : {"tap drill", "tap", "под резьбу", "под"}) {
    if (!lowered.starts_with(word) && !lowered.ends_with(word)) continue;
    const std::optional<Thread> thread = find_thread(replace_all(lowered, word, ""));
    if (thread) return DrillSize{thread->name + " tap", thread->tap_drill.diameter};
  }
  return std::nullopt;
}

bool is_numeral(char c) { return c >= '0' && c <= '9'; }

// "10" for "10H7", "10 js6" and "10 ±0.1". Without a diameter's sign, "10e7" stays a number.
std::string_view without_tolerance(std::string_view size, bool has_sign) {
  size = trim_spaces(size.substr(0, std::min(size.find("±"), size.find("+/-"))));
  const std::size_t grade = size.find_last_not_of("0123456789") + 1;
  if (grade == 0 || grade == size.size() || size.size() - grade > 2) return size;
  const std::size_t zone = size.find_last_of("0123456789", grade - 1) + 1;
  const std::string letters = lower_case(trim_spaces(size.substr(zone, grade - zone)));
  const bool is_fit =
      letters == "js" || (letter_index(letters) && letters != "x" && letters != "х");
  return zone > 0 && is_fit && (has_sign || letters != "e") ? size.substr(0, zone) : size;
}

}  // namespace

std::size_t diameter_sign_length(std::string_view text) {
  for (const std::string_view sign :
       {"Ø", "ø", "⌀", "∅", "Ф", "ф", "Φ", "φ", "ϕ", "Д", "Dia.", "dia.", "Dia", "dia", "D", "d"}) {
    if (!text.starts_with(sign)) continue;
    const std::size_t end = std::min(text.find_first_not_of(" =", sign.size()), text.size());
    const bool is_letter = static_cast<unsigned char>(sign[0]) < 0x80;
    return !is_letter || (end < text.size() && (is_numeral(text[end]) || text[end] == '.')) ? end
                                                                                            : 0;
  }
  return 0;
}

std::optional<DrillSize> find_drill_size(std::string_view text) {
  text = trim_spaces(text);
  if (text.empty() || (is_numeral(text[0]) && is_numeral(text.back()))) return std::nullopt;
  const std::string typed = lower_case(text);
  if (const std::optional<int> letter = letter_index(typed)) return letter_size(*letter);
  for (const std::string_view prefix : {"#", "№", "no.", "no"}) {
    if (!typed.starts_with(prefix)) continue;
    const std::string_view digits = trim_spaces(std::string_view(typed).substr(prefix.size()));
    int number = 0;
    if (std::from_chars(digits.begin(), digits.end(), number).ptr != digits.end()) break;
    if (number >= 1 && number <= static_cast<int>(kNumberSizes.size())) return number_size(number);
  }
  return tap_drill_size(typed);
}

Reading read_diameter(std::string_view text, bool decimal_comma) {
  text = trim_spaces(text);
  const std::size_t sign = diameter_sign_length(text);
  text.remove_prefix(sign);
  if (const std::optional<DrillSize> size = find_drill_size(text)) return {.value = size->diameter};
  std::string length(without_tolerance(text, sign > 0));
  for (const std::string_view dash : {"–", "—", "‑", "−"}) {
    if (!length.starts_with(dash)) length = replace_all(std::move(length), dash, "-");
  }
  Reading reading = read_quantity(replace_all(length, "⁄", "/"), UnitKind::length, decimal_comma);
  if (!reading.value && find_thread(text)) {
    reading.hint = fmt::format("that is a thread; for its tap drill, write '{} tap'", text);
  }
  if (!reading.value && reading.hint.empty()) {
    reading.hint = "a diameter reads 8.5, 3/8 in, #1 to #80, A to Z, or M8 tap";
  }
  return reading;
}

double parse_diameter(std::string_view text, std::string_view what) {
  const Reading reading = read_diameter(text);
  if (!reading.value) throw InputError(fmt::format("{}: {}", what, reading.problem), reading.hint);
  return *reading.value;
}

std::vector<std::string> drill_series_names() {
  return {"metric", "tap", "fractional", "number", "letter"};
}

std::vector<DrillSize> drill_series(std::string_view name) {
  std::vector<DrillSize> sizes;
  if (name == "metric") {
    for (int tenths = 10; tenths <= 800; tenths += tenths < 130 ? 1 : tenths < 500 ? 5 : 10) {
      sizes.push_back({"", tenths / 10.0});
    }
  } else if (name == "tap") {
    for (const Thread& thread : metric_coarse_threads()) {
      sizes.push_back({thread.name + " tap", thread.tap_drill.diameter});
    }
  } else if (name == "fractional") {
    for (int size = 1; size <= 3 * 64; size += size < 112 ? 1 : size < 144 ? 2 : 4) {
      sizes.push_back(fractional_size(size));
    }
  } else if (name == "number") {
    for (int number = kNumberSizes.size(); number >= 1; --number)
      sizes.push_back(number_size(number));
  } else if (name == "letter") {
    for (int index = 0; index < 26; ++index) sizes.push_back(letter_size(index));
  }
  return sizes;
}

}  // namespace cutatlas
