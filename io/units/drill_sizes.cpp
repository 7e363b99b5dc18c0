#include "io/units/drill_sizes.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "engine/base/error.h"
#include "io/system/letters.h"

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

// ISO metric coarse threads, and the drill for tapping each (ISO 2306).
constexpr std::pair<double, double> kTapDrills[] = {
    {2, 1.6},   {2.5, 2.05}, {3, 2.5},   {3.5, 2.9}, {4, 3.3},   {5, 4.2},   {6, 5},
    {7, 6},     {8, 6.8},    {10, 8.5},  {12, 10.2}, {14, 12},   {16, 14},   {18, 15.5},
    {20, 17.5}, {22, 19.5},  {24, 21},   {27, 24},   {30, 26.5}, {33, 29.5}, {36, 32},
    {39, 35},   {42, 37.5},  {45, 40.5}, {48, 43}};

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

}  // namespace

std::optional<DrillSize> find_drill_size(std::string_view text) {
  text = trim_spaces(text);
  if (text.empty() || (text[0] >= '0' && text[0] <= '9')) return std::nullopt;
  const std::string typed = lower_case(text);
  if (typed.size() == 1 && typed[0] >= 'a' && typed[0] <= 'z') return letter_size(typed[0] - 'a');
  for (const std::string_view prefix : {"#", "№", "no.", "no"}) {
    if (!typed.starts_with(prefix)) continue;
    const std::string_view digits = trim_spaces(std::string_view(typed).substr(prefix.size()));
    int number = 0;
    if (std::from_chars(digits.begin(), digits.end(), number).ptr != digits.end()) break;
    if (number >= 1 && number <= static_cast<int>(kNumberSizes.size())) return number_size(number);
  }
  if (!typed.ends_with("tap")) return std::nullopt;
  for (const DrillSize& size : drill_series("tap")) {
    if (lower_case(size.name) == typed) return size;
  }
  return std::nullopt;
}

Reading read_diameter(std::string_view text, bool decimal_comma) {
  text = trim_spaces(text);
  for (const std::string_view sign : {"Ø", "ø", "⌀", "∅"}) {
    if (text.starts_with(sign)) text.remove_prefix(sign.size());
  }
  if (const std::optional<DrillSize> size = find_drill_size(text)) return {.value = size->diameter};
  Reading reading = read_quantity(text, UnitKind::length, decimal_comma);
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
    for (const auto& [thread, drill] : kTapDrills) {
      sizes.push_back({fmt::format("M{} tap", thread), drill});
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
