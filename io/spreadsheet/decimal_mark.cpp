#include "io/spreadsheet/decimal_mark.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>
#include <utility>

#include "io/system/letters.h"
#include "io/units/drill_sizes.h"
#include "io/units/units.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLongestNumeral = 40;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_mark(char c) { return c == '.' || c == ','; }
char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

std::size_t count_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

std::size_t prefix_length(std::string_view text, std::initializer_list<std::string_view> prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (text.starts_with(prefix)) return prefix.size();
  }
  return 0;
}

// A cell, cut around the digits and marks of the number that it starts with.
struct Numeral {
  std::string_view before, body, after;
  char decimal = 0;       // The last mark, if it may be decimal.
  char grouping = 0;      // The mark between thousands; ' ' for any space or apostrophe.
  bool doubtful = false;  // `decimal` could as well be grouping.
};

// The length of the mark or space that `text` starts with, if the number goes on after it.
std::size_t separator_length(std::string_view text) {
  if (text.size() < 2) return 0;
  if (is_mark(text[0])) return is_digit(text[1]) ? 1 : 0;
  const std::size_t space = prefix_length(text, {" ", "\u00A0", "\u202F", "\u2009", "'", "’"});
  const std::string_view rest = text.substr(space);
  return count_digits(rest) == 3 && !rest.substr(3).starts_with('/') ? space : 0;
}

// Nothing for a cell with no number, or with marks that no convention explains, as in a date.
std::optional<Numeral> find_numeral(std::string_view cell) {
  if (cell.empty()) return std::nullopt;
  std::size_t start = 0;
  if (!is_digit(cell[0])) {
    start = std::max(prefix_length(cell, {"+", "-", "−"}), diameter_sign_length(cell));
  }
  std::size_t at = start + count_digits(cell.substr(start));
  const bool may_group = at > start && at - start <= 3 && cell[start] != '0';

  Numeral numeral;
  while (const std::size_t length = separator_length(cell.substr(at))) {
    const char mark = is_mark(cell[at]) ? cell[at] : ' ';
    const std::size_t digits = count_digits(cell.substr(at + length));
    at += length + digits;
    if (numeral.decimal != 0) {  // It was not the last mark, so it groups thousands.
      if (!numeral.doubtful) return std::nullopt;
      numeral.grouping = std::exchange(numeral.decimal, 0);
    }
    const bool groups = may_group && digits == 3;
    numeral.doubtful = groups && mark != ' ' && numeral.grouping == 0;
    if (mark == ' ' || mark == numeral.grouping) {
      if (!groups || (numeral.grouping != 0 && numeral.grouping != mark)) return std::nullopt;
      numeral.grouping = mark;
    } else {
      numeral.decimal = mark;
    }
  }
  if (at == start) return std::nullopt;
  const std::string_view rest = cell.substr(at);
  if (rest.size() > 1 && (rest[0] | ' ') == 'e') {
    const std::size_t sign = rest[1] == '+' || rest[1] == '-' ? 1 : 0;
    const std::size_t digits = count_digits(rest.substr(1 + sign));
    if (digits > 0) at += 1 + sign + digits;
    if (digits > 0) numeral.doubtful = false;
  }
  numeral.before = cell.substr(0, start);
  numeral.body = cell.substr(start, at - start);
  numeral.after = cell.substr(at);
  return numeral;
}

// With `decimal` as a point, and no other separator.
std::string plain_body(std::string_view body, char decimal) {
  std::string plain;
  for (const char c : body) {
    if (c == decimal) plain += '.';
    if (is_digit(c) || c == 'e' || c == 'E' || c == '+' || c == '-') plain += c;
  }
  return plain;
}

const char* mark_name(char mark) { return mark == '.' ? "point" : "comma"; }

}  // namespace

void DecimalEvidence::add(std::string_view cell) {
  const std::optional<Numeral> numeral = find_numeral(cell);
  if (!numeral || numeral->doubtful) return;
  const DecimalEvidence seen{numeral->decimal == '.', numeral->decimal == ',',
                             numeral->grouping == '.', numeral->grouping == ','};
  if (seen == DecimalEvidence{}) return;
  if (numeral->after.empty() || find_unit(trim_spaces(numeral->after))) add(seen);
}

void DecimalEvidence::add(const DecimalEvidence& other) {
  decimal_point |= other.decimal_point;
  decimal_comma |= other.decimal_comma;
  grouping_point |= other.grouping_point;
  grouping_comma |= other.grouping_comma;
}

DecimalRule decimal_rule(const DecimalEvidence& column, const DecimalEvidence& table,
                         char delimiter, char stated) {
  if (stated != 0) return {stated, other_mark(stated), true};
  for (const DecimalEvidence* evidence : {&column, &table}) {
    const bool point = evidence->decimal_point || evidence->grouping_comma;
    const bool comma = evidence->decimal_comma || evidence->grouping_point;
    if (point && !comma) return {'.', table.grouping_comma ? ',' : '\0'};
    if (comma && !point) return {',', table.grouping_point ? '.' : '\0'};
    if (point && evidence == &column) return {};
  }
  // Semicolons are the sign of a country where the point groups thousands.
  return {delimiter == ';' ? '\0' : '.'};
}

Respelling respell_number(std::string_view cell, const DecimalRule& rule) {
  const std::optional<Numeral> numeral = find_numeral(cell);
  if (!numeral) return {std::string(cell), {}};
  char decimal = numeral->decimal;
  if (numeral->doubtful && decimal == rule.grouping) {
    decimal = 0;
  } else if (numeral->doubtful && decimal != rule.decimal) {
    return {std::string(cell),
            fmt::format("'{}' may be {} or {}; say which with --decimal-mark point or comma", cell,
                        plain_body(numeral->body, decimal), plain_body(numeral->body, 0))};
  } else if (rule.stated && (decimal == rule.grouping || numeral->grouping == rule.decimal)) {
    return {std::string(cell),
            fmt::format("'{}' does not fit --decimal-mark {}", cell, mark_name(rule.decimal))};
  }
  return {
      fmt::format("{}{}{}", numeral->before, plain_body(numeral->body, decimal), numeral->after),
      {}};
}

std::optional<double> read_bare_number(std::string_view cell, const DecimalRule& rule) {
  std::array<char, kLongestNumeral> plain;
  if (cell.empty() || cell.size() > plain.size()) return std::nullopt;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (!is_digit(cell[i]) && cell[i] != rule.decimal) return std::nullopt;
    plain[i] = is_digit(cell[i]) ? cell[i] : '.';
  }
  double value = 0;
  const char* const end = plain.data() + cell.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, value);
  if (error != std::errc{} || stop != end || cell.back() == ',') return std::nullopt;
  return value;
}

bool looks_like_number(std::string_view cell) {
  const std::optional<Numeral> numeral = find_numeral(cell);
  return numeral && numeral->after.empty() && (cell[0] | ' ') != 'd';  // "D1" may be a header.
}

}  // namespace cutatlas
