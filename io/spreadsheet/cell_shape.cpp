#include "io/spreadsheet/cell_shape.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>
#include <vector>

#include "io/spreadsheet/decimal_mark.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

std::vector<std::string_view> parts_between(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find_first_of(marks, at), text.size());
    parts.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return parts;
}

bool is_all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_month(std::string_view lowered) {
  constexpr auto kMonths = std::to_array<std::string_view>(
      {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct",
       "nov", "dec", "mär", "mrz", "mai", "okt", "dez", "янв", "фев", "мар",
       "апр", "май", "мая", "июн", "июл", "авг", "сен", "окт", "ноя", "дек"});
  return std::any_of(kMonths.begin(), kMonths.end(),
                     [&](std::string_view month) { return lowered.starts_with(month); });
}

}  // namespace

bool is_lone_letter(std::string_view cell) {
  return cell.size() <= 2 && !cell.starts_with('#') && find_drill_size(cell).has_value();
}

bool is_figure(std::string_view cell) {
  if (looks_like_number(cell)) return true;
  if (cell.find_first_of("0123456789") == std::string_view::npos) return false;
  if (cell.size() <= 3 && (cell[0] | ' ') == 'd') return false;  // "D1" may be a header.
  const std::string pointed = replace_all(std::string(cell), ",", ".");
  return read_quantity(pointed, UnitKind::any).value ||
         read_quantity(pointed, UnitKind::plain).value || read_diameter(pointed).value ||
         read_clock(cell, 1);
}

std::string without_currency_sign(std::string_view cell) {
  std::string text(cell);
  for (const char* sign : {"$", "€", "£", "₽", "¥"})
    text = replace_all(std::move(text), sign, "");
  return std::string(trim_spaces(text));
}

bool looks_like_date(std::string_view cell) {
  const std::string lowered = lower_case(cell);
  std::vector<std::string_view> parts = parts_between(lowered, "-./ ");
  std::erase(parts, "");
  if (parts.size() < 2) return false;
  if (is_month(parts[0])) return is_all_digits(parts[1]);
  if (!is_all_digits(parts[0])) return false;
  return is_month(parts[1]) ||
         (parts.size() >= 3 && is_all_digits(parts[1]) && is_all_digits(parts[2]) &&
          (parts[0].size() == 4 || parts[2].size() == 4));
}

std::optional<double> read_clock(std::string_view cell, double first_part) {
  if (cell.find(':') == std::string_view::npos) return std::nullopt;
  const std::string lowered = replace_all(lower_case(cell), ",", ".");
  std::string_view text = lowered;
  const bool afternoon = text.ends_with("pm");
  const bool by_twelve = afternoon || text.ends_with("am");
  if (by_twelve) text = trim_spaces(text.substr(0, text.size() - 2));
  const std::vector<std::string_view> parts = parts_between(text, ":");
  const double minutes_in_first = parts.size() == 3 || by_twelve ? 60 : first_part;
  if (parts.size() > 3 || minutes_in_first == 0) return std::nullopt;
  double seconds = 0;
  double worth = 60 * minutes_in_first;
  for (const std::string_view& part : parts) {
    double value = 0;
    const bool first = &part == parts.data();
    if (!is_all_digits(part.substr(0, 1)) || part.size() > 12 ||
        std::from_chars(part.begin(), part.end(), value, std::chars_format::fixed).ptr !=
            part.end() ||
        (!first && value >= 60)) {
      return std::nullopt;
    }
    if (first && by_twelve) value = (value == 12 ? 0 : value) + (afternoon ? 12 : 0);
    seconds += value * worth;
    worth /= 60;
  }
  return seconds / 60;
}

}  // namespace cutatlas
