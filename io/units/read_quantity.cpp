#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/system/letters.h"
#include "io/units/units.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLongestQuantity = 100;

bool starts_with_digit(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

// Each `take_` removes what it reads from the front of `text`, and leaves it alone if it fails.
std::optional<double> take_decimal(std::string_view& text) {
  if (!starts_with_digit(text.substr(text.starts_with('.') ? 1 : 0))) return std::nullopt;
  double value = HUGE_VAL;  // Stays where the number is out of range.
  text.remove_prefix(std::from_chars(text.begin(), text.end(), value).ptr - text.begin());
  return value;
}

std::optional<double> take_fraction(std::string_view& text) {
  constexpr std::pair<std::string_view, double> kSigns[] = {
      {"½", 0.5}, {"¼", 0.25}, {"¾", 0.75}, {"⅛", 0.125}, {"⅜", 0.375}, {"⅝", 0.625}, {"⅞", 0.875}};
  for (const auto& [sign, value] : kSigns) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return value;
  }
  std::string_view rest = text;
  const std::optional<double> above = take_decimal(rest);
  if (!above || !rest.starts_with('/')) return std::nullopt;
  rest.remove_prefix(1);
  const std::optional<double> below = take_decimal(rest);
  if (!below) return std::nullopt;
  text = rest;
  return *above / *below;
}

struct TypedNumber {
  double value = 0;
  bool fraction = false;
  bool mixed = false;  // "1 1/4", or "1-1/4", which without a unit is a subtraction.
};

std::optional<TypedNumber> take_unsigned(std::string_view& text) {
  if (const auto fraction = take_fraction(text)) return TypedNumber{*fraction, true};
  const std::optional<double> whole = take_decimal(text);
  if (!whole) return std::nullopt;
  std::string_view rest = trim_spaces(text.substr(text.starts_with('-') ? 1 : 0));
  const std::optional<double> part = take_fraction(rest);
  if (!part || *part >= 1 || *whole != std::floor(*whole)) return TypedNumber{*whole};
  text = rest;
  return TypedNumber{*whole + *part, true, true};
}

std::optional<TypedNumber> take_number(std::string_view& text) {
  bool negative = false;
  for (const std::string_view sign : {"+", "-", "−"}) {
    if (!text.starts_with(sign)) continue;
    negative = sign != "+";
    text.remove_prefix(sign.size());
    break;
  }
  std::optional<TypedNumber> number = take_unsigned(text);
  if (number && negative) number->value = -number->value;
  return number;
}

std::string units_hint(UnitKind kind) {
  if (kind == UnitKind::plain || kind == UnitKind::any) return "write the number alone";
  return "use " + list_in_words(unit_names(kind), "or");
}

Reading refuse_unit(std::string_view typed, std::string_view unit, UnitKind kind) {
  if (const std::optional<Unit> other = find_unit(unit)) {
    return {.has_unit = true,
            .problem = fmt::format("wrong unit: '{}' is {}, not {}", typed, describe(other->kind),
                                   describe(kind)),
            .hint = units_hint(kind)};
  }
  if (unit.starts_with(',')) {
    return {.problem = fmt::format("'{}' has a comma in its number", typed),
            .hint = "write a decimal point, and no mark between thousands"};
  }
  if (starts_with_digit(unit) || unit.starts_with('.')) {
    return {.problem = fmt::format("'{}' is not a number", typed),
            .hint = "write no mark or space between thousands"};
  }
  const std::string guess = did_you_mean(unit, unit_names(kind));
  return {.maybe_formula = unit.find_first_of("+-*/^<>=") == 0,
          .problem = fmt::format("unknown unit '{}' in '{}'", unit, typed),
          .hint = guess.empty() ? units_hint(kind) : guess};
}

// A plate's "5.5/7.5 kW" or "11/15 kW" is two figures, but "3/4 hp" is one.
bool is_true_fraction(std::string_view number, UnitKind kind) {
  const std::size_t slash = number.find('/');
  if (slash == std::string_view::npos) return true;
  if (number.find_first_of(".eE") != std::string_view::npos) return false;
  if (kind != UnitKind::power && kind != UnitKind::torque && kind != UnitKind::force &&
      kind != UnitKind::spindle_speed && kind != UnitKind::cutting_speed) {
    return true;
  }
  const std::string_view fraction = number.substr(number.find_last_of(" -+") + 1);
  return fraction.starts_with("1/") || fraction == "2/3" || fraction == "3/4";
}

// What is wrong with a number that parses. `number` is its text, and `unit` all that follows.
std::optional<Reading> refuse_slip(std::string_view number, std::string_view unit, UnitKind kind,
                                   std::string_view typed) {
  if (!is_true_fraction(number, kind)) {
    return Reading{.maybe_formula = unit.empty(),
                   .problem = fmt::format("'{}' is neither one number nor a plain fraction", typed),
                   .hint = kind == UnitKind::length
                               ? "a fraction is of whole numbers, as in 1 1/4 in"
                               : "of two ratings give one, the continuous; a fraction is of "
                                 "whole numbers, as in 3/4 hp"};
  }
  const std::size_t first = number.find_first_not_of('0');
  if (first == 0 || first == std::string_view::npos ||
      number.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return Reading{.problem = fmt::format("'{}' has a leading zero, as if a comma were lost", typed),
                 .hint = fmt::format("write 0.{} or {}", number.substr(1), number.substr(first))};
}

// `text` is `typed` with a decimal point.
Reading read_with_point(std::string_view text, std::string_view typed, UnitKind kind) {
  const std::string_view whole = text;
  const std::optional<TypedNumber> number = take_number(text);
  if (!number)
    return {.maybe_formula = true, .problem = fmt::format("'{}' is not a number", typed)};
  double value = number->value;
  const std::string_view digits = whole.substr(0, whole.size() - text.size());
  text = trim_spaces(text);
  const std::optional<Unit> unit = text.empty() ? std::nullopt : find_unit(text, kind);
  if (!text.empty() && !unit) return refuse_unit(typed, text, kind);
  if (number->fraction || digits.starts_with('0')) {
    if (auto slip = refuse_slip(digits, text, unit ? unit->kind : kind, typed)) return *slip;
  }
  if (unit) {
    value = unit->to_standard(value);
  } else if (number->mixed || (number->fraction && kind != UnitKind::plain)) {
    return {.maybe_formula = true,
            .problem = fmt::format("the fraction '{}' has no unit", typed),
            .hint = kind == UnitKind::length ? fmt::format("for inches, write '{} in'", typed)
                                             : "add its unit, or write a decimal number"};
  }
  if (!std::isfinite(value)) return {.problem = fmt::format("'{}' is not a finite number", typed)};
  return {.value = value, .has_unit = !text.empty()};
}

}  // namespace

Reading read_quantity(std::string_view text, UnitKind kind, bool decimal_comma) {
  text = trim_spaces(text);
  if (text.size() > kLongestQuantity) {
    return {.maybe_formula = true, .problem = "this text is too long for a number"};
  }
  const std::size_t mark = text.find_first_of(".,");
  if (!decimal_comma || mark == std::string_view::npos ||
      !starts_with_digit(text.substr(mark + 1))) {
    return read_with_point(text, text, kind);
  }
  if (text[mark] == '.') {
    return {.problem = fmt::format("'{}' has a point where the decimal mark is a comma", text),
            .hint = "write one decimal mark throughout, and no mark between thousands"};
  }
  std::string pointed(text);
  pointed[mark] = '.';
  return read_with_point(pointed, text, kind);
}

std::optional<Unit> typed_unit(const Place& place, UnitKind kind) {
  if (!place.source) return std::nullopt;
  std::string_view text = std::string_view(place.source->text).substr(place.offset, place.length);
  if (text.size() < 2 || (text[0] != '"' && text[0] != '\'')) return std::nullopt;
  text = trim_spaces(text.substr(1, text.size() - 2));
  return take_number(text) ? find_unit(text, kind) : std::nullopt;
}

double parse_quantity(std::string_view text, UnitKind kind, std::string_view what) {
  const Reading reading = read_quantity(text, kind);
  if (!reading.value) throw InputError(fmt::format("{}: {}", what, reading.problem), reading.hint);
  return *reading.value;
}

}  // namespace cutatlas
