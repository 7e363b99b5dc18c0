#include "io/job/grade_spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

using RussianLetters = std::array<const char*, 32>;  // From а to я; null keeps the letter.
constexpr RussianLetters kLookAlikes{"A",     nullptr, "B", nullptr, nullptr, "E", nullptr, "3",
                                     nullptr, nullptr, "K", nullptr, "M",     "H", "O",     nullptr,
                                     "P",     "C",     "T", "Y",     nullptr, "X"};
constexpr RussianLetters kSounds{"A",  "B",  "V",  "G",    "D", "E", "ZH", "Z", "I",  "J", "K",
                                 "L",  "M",  "N",  "O",    "P", "R", "S",  "T", "U",  "F", "KH",
                                 "TS", "CH", "SH", "SHCH", "",  "Y", "",   "E", "YU", "YA"};

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

// Lower case, with every kind of dash and space made plain.
std::string plain_spelling(std::string_view name) {
  std::string text = lower_case(name);
  if (std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; })) return text;
  for (const char* dash : {"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2212"}) {
    text = replace_all(std::move(text), dash, "-");
  }
  for (const char* space : {"\u00A0", "\u202F", "\u2009", "\u00AE", "\u2122"}) {
    text = replace_all(std::move(text), space, " ");
  }
  return text;
}

// The dot of a material number stays, so that 1.0503 is no other number.
std::string key_with(std::string_view name, const RussianLetters& letters) {
  const std::string text = plain_spelling(name);
  std::string key;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const unsigned next = i + 1 < text.size() ? static_cast<unsigned char>(text[i + 1]) : 0;
    const unsigned letter = ((c & 0x1FU) << 6U | (next & 0x3FU)) - 0x430U;
    if ((c == '\xD0' || c == '\xD1') && letter < letters.size() && letters.at(letter) != nullptr) {
      key += letters.at(letter);
      ++i;
    } else if (c == '.' || c == ',') {
      if (key.size() == 1 && is_ascii_digit(key[0])) key += '.';
    } else if (std::string_view(" \t-_/()").find(c) == std::string_view::npos) {
      key += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    }
  }
  return key;
}

// A word that may stand before or after a grade.
struct Affix {
  std::string_view word;
  int least_group = 1, most_group = 41;
  double hardness = 0;
  bool heat_treated = false;
};

constexpr std::array kStandards = std::to_array<Affix>(
    {{"aisi"},       {"sae"},         {"astm"},       {"asme"},  {"uns"},        {"din"},
     {"en"},         {"jis"},         {"bs 970"},     {"bs"},    {"gost"},       {"гост"},
     {"iso"},        {"w.nr."},       {"w.-nr."},     {"w-nr."}, {"wnr"},        {"werkstoff"},
     {"type"},       {"grade"},       {"alloy"},      {"сплав"}, {"aa", 21, 25}, {"aw", 21, 25},
     {"ac", 21, 25}, {"cda", 26, 28}, {"sus", 12, 14}});

constexpr std::array kMetals = std::to_array<Affix>(
    {{"steel", 1, 14},      {"сталь", 1, 14},    {"stahl", 1, 14},     {"stal", 1, 14},
     {"tool", 4, 11},       {"carbon", 1, 5},    {"mild", 1, 2},       {"alloy"},
     {"stainless", 12, 14}, {"ss", 12, 14},      {"inox", 12, 14},     {"duplex", 14, 14},
     {"cast iron", 15, 20}, {"iron", 15, 20},    {"gray", 15, 16},     {"grey", 15, 16},
     {"ductile", 17, 18},   {"nodular", 17, 18}, {"чугун", 15, 20},    {"aluminium", 21, 25},
     {"aluminum", 21, 25},  {"alu", 21, 25},     {"al", 21, 25},       {"алюминий", 21, 25},
     {"brass", 26, 28},     {"bronze", 26, 28},  {"copper", 26, 28},   {"латунь", 26, 28},
     {"бронза", 26, 28},    {"медь", 26, 28},    {"titanium", 36, 37}, {"титан", 36, 37}});

// The hardness of a precipitation-hardened condition is the middle of its usual range.
constexpr std::array kConditions = std::to_array<Affix>({{"annealed"},
                                                         {"normalised"},
                                                         {"normalized"},
                                                         {"cold drawn"},
                                                         {"cold rolled"},
                                                         {"hot rolled"},
                                                         {"h", 1, 9},
                                                         {"crs"},
                                                         {"hrs"},
                                                         {"condition a"},
                                                         {"+a"},
                                                         {"+n"},
                                                         {"+c"},
                                                         {"+ar"},
                                                         {"+at"},
                                                         {"+u"},
                                                         {"+qt", 1, 41, 0, true},
                                                         {"qt", 1, 41, 0, true},
                                                         {"q&t", 1, 41, 0, true},
                                                         {"ht", 1, 41, 0, true},
                                                         {"ph", 1, 11, 0, true},
                                                         {"prehard", 1, 41, 0, true},
                                                         {"pre-hard", 1, 41, 0, true},
                                                         {"prehardened", 1, 41, 0, true},
                                                         {"pre-hardened", 1, 41, 0, true},
                                                         {"hardened", 1, 41, 0, true},
                                                         {"heat treated", 1, 41, 0, true},
                                                         {"quenched", 1, 41, 0, true},
                                                         {"quenched and tempered", 1, 41, 0, true},
                                                         {"quenched & tempered", 1, 41, 0, true},
                                                         {"hardened and tempered", 1, 41, 0, true},
                                                         {"закалка", 1, 41, 0, true},
                                                         {"улучшение", 1, 41, 0, true},
                                                         {"aged", 1, 41, 0, true},
                                                         {"h900", 12, 14, 420},
                                                         {"h925", 12, 14, 409},
                                                         {"h1025", 12, 14, 352},
                                                         {"h1075", 12, 14, 341},
                                                         {"h1100", 12, 14, 332},
                                                         {"h1150", 12, 14, 311}});

std::string_view without_separators(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t-_/,:(");
  const std::size_t last = text.find_last_not_of(" \t-_/,:(");
  return first == std::string_view::npos ? "" : text.substr(first, last - first + 1);
}

// The length of an aluminium temper at the end: "-T651", " H14", "-O", or "T6" after a digit.
std::size_t temper_length(std::string_view text) {
  const std::size_t at = text.find_last_not_of("0123456789");
  if (at == std::string_view::npos || at == 0) return 0;
  const std::size_t digits = text.size() - at - 1;
  const bool is_apart = text[at - 1] == '-' || text[at - 1] == ' ' || is_ascii_digit(text[at - 1]);
  const bool fits = text[at] == 't' || text[at] == 'h'
                        ? digits >= 1 && digits <= 5
                        : digits == 0 && (text[at] == 'o' || text[at] == 'f');
  return is_apart && fits ? digits + 1 : 0;
}

void add_reading(const GradeReading& from, std::string_view rest, const Affix& affix,
                 std::vector<GradeReading>& readings) {
  GradeReading next{
      std::string(without_separators(rest)), std::max(from.least_group, affix.least_group),
      std::min(from.most_group, affix.most_group), std::max(from.hardness, affix.hardness),
      from.heat_treated || affix.heat_treated};
  // EN24 and SS41 are grades, and have nothing to do with a steel 24 or 41.
  const bool is_short_number = next.name.size() <= 2 && affix.word.size() <= 4 &&
                               std::all_of(next.name.begin(), next.name.end(), is_ascii_digit) &&
                               affix.word != "gost" && affix.word != "stal";
  const auto same = [&](const GradeReading& other) { return other.name == next.name; };
  if (next.name.empty() || (is_short_number && affix.word[0] != '+') ||
      std::any_of(readings.begin(), readings.end(), same)) {
    return;
  }
  readings.push_back(std::move(next));
}

struct HardnessScale {
  std::string_view name;
  std::span<const std::pair<double, double>> to_brinell;
};

// For steel, after ASTM E140.
constexpr std::array<std::pair<double, double>, 13> kRockwellC{{{10, 187},
                                                                {20, 226},
                                                                {25, 253},
                                                                {28, 271},
                                                                {30, 286},
                                                                {32, 301},
                                                                {35, 327},
                                                                {40, 371},
                                                                {45, 421},
                                                                {50, 481},
                                                                {55, 560},
                                                                {60, 654},
                                                                {70, 830}}};
constexpr std::array<std::pair<double, double>, 7> kRockwellB{
    {{20, 67}, {60, 107}, {70, 125}, {80, 150}, {90, 185}, {100, 240}, {110, 330}}};
constexpr std::array<std::pair<double, double>, 4> kVickers{
    {{15, 15}, {238, 226}, {697, 654}, {1000, 830}}};
constexpr std::array<std::pair<double, double>, 2> kBrinell{{{15, 15}, {830, 830}}};
constexpr std::array kScales = std::to_array<HardnessScale>({{"hrc", kRockwellC},
                                                             {"rc", kRockwellC},
                                                             {"hrb", kRockwellB},
                                                             {"hbw", kBrinell},
                                                             {"bhn", kBrinell},
                                                             {"hb", kBrinell},
                                                             {"нв", kBrinell},
                                                             {"hv", kVickers}});

double brinell_of(double value, const HardnessScale& scale, std::string_view typed) {
  const auto& points = scale.to_brinell;
  if (!(value >= points.front().first && value <= points.back().first)) {
    throw InputError(fmt::format("the hardness in '{}' is off its scale, which runs from {} to {}",
                                 typed, points.front().first, points.back().first),
                     "give it in HB, HRC, HRB or HV, as in '4140 32 HRC' or '1045 250 HB'");
  }
  std::size_t high = 1;
  while (points[high].first < value) ++high;
  const auto [from, to] = std::pair(points[high - 1], points[high]);
  return std::round(
      std::lerp(from.second, to.second, (value - from.first) / (to.first - from.first)));
}

// Takes "32", "32.5" or "28-32" off the end, and gives the last figure.
std::optional<double> take_figure(std::string_view& text) {
  text = trim_spaces(text);
  const auto start_of_number = [&] { return text.find_last_not_of("0123456789.,") + 1; };
  std::size_t start = start_of_number();
  start = std::min(text.find_first_of("0123456789", start), text.size());
  const std::string digits = replace_all(std::string(text.substr(start)), ",", ".");
  double value = 0;
  const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (failure != std::errc{} || end != digits.data() + digits.size()) return std::nullopt;
  text = text.substr(0, start);
  const std::string_view whole = text;
  if (text = trim_spaces(text); text.ends_with('-')) {
    text = trim_spaces(text.substr(0, text.size() - 1));
    const std::string_view low = text.substr(start_of_number());
    text.remove_suffix(low.size());
    if (!low.empty() && low.size() <= digits.size() && !text.empty()) return value;
  }
  text = whole;
  return value;
}

}  // namespace

std::string exact_key(std::string_view name) { return key_with(name, {}); }
std::string spelling_key(std::string_view name) { return key_with(name, kLookAlikes); }

std::string transliterated_key(std::string_view name, bool plain_h) {
  const std::string key = key_with(name, kSounds);
  return plain_h ? replace_all(key, "KH", "H") : key;
}

std::vector<GradeReading> grade_readings(std::string_view name) {
  constexpr std::size_t kMostReadings = 64;
  std::vector<GradeReading> readings{{std::string(trim_spaces(plain_spelling(name)))}};
  for (std::size_t i = 0; i < std::min(readings.size(), kMostReadings); ++i) {
    const GradeReading from = readings[i];
    std::string_view text = from.name;
    if (text.ends_with(')')) text.remove_suffix(1);
    const auto take_off = [&](std::span<const Affix> affixes, std::size_t shortest_before,
                              bool after) {
      for (const Affix& affix : affixes) {
        if (affix.word.size() >= shortest_before && text.starts_with(affix.word)) {
          add_reading(from, text.substr(affix.word.size()), affix, readings);
        }
        if (after && text.ends_with(affix.word)) {
          add_reading(from, text.substr(0, text.size() - affix.word.size()), affix, readings);
        }
      }
    };
    take_off(kStandards, 0, false);
    take_off(kMetals, 0, true);
    take_off(kConditions, sizeof "aged", true);
    if (const std::size_t length = temper_length(text); length > 0) {
      add_reading(from, text.substr(0, text.size() - length), {"temper", 21, 28}, readings);
    }
  }
  return readings;
}

std::optional<TypedHardness> split_hardness(std::string_view typed) {
  const std::string plain = plain_spelling(typed);
  std::string_view whole = trim_spaces(plain);
  if (whole.ends_with(')')) whole.remove_suffix(1);
  for (const HardnessScale& scale : kScales) {
    std::string_view text = whole;
    const bool unit_is_last = text.ends_with(scale.name);
    if (unit_is_last) text.remove_suffix(scale.name.size());
    const std::optional<double> value = take_figure(text);
    if (!value) continue;
    if (!unit_is_last) {
      text = trim_spaces(text);
      if (!text.ends_with(scale.name)) continue;
      text.remove_suffix(scale.name.size());
    }
    // GJN-HV520 is a name: a hardness stands apart from what it follows.
    if (text.empty() || std::string_view(" ,(@").find(text.back()) == std::string_view::npos)
      continue;
    text = without_separators(text.substr(0, text.find_last_not_of(" @") + 1));
    return TypedHardness{std::string(text), brinell_of(*value, scale, typed)};
  }
  return std::nullopt;
}

}  // namespace cutatlas
