#include "io/spreadsheet/number_format.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "io/format/numbers.h"
#include "io/system/letters.h"
#include "io/units/units.h"

namespace cutatlas {
namespace {

constexpr double kLastDate = 2958465;  // 9999-12-31

// The first section of a format code: its marks, and the text on either side of them.
struct FormatParts {
  std::string before, marks, after;
};

FormatParts split_format(std::string_view code) {
  FormatParts parts;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    std::string& literal = parts.marks.empty() ? parts.before : parts.after;
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '[' ? ']' : c, at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      // A quote that is never closed is an inch mark.
      if (c == '"') literal += end == code.size() ? "\"" : inside;
      if (c == '[' && inside.find_first_not_of("hHmMsS") == std::string_view::npos)
        parts.marks += 'h';
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      if (++at < code.size() && c == '\\') literal += code[at];
    } else if (lower_case(code.substr(at, 7)) == "general") {
      parts.marks += '0';
      at += 6;
    } else if (c == ' ' || c == '>' || static_cast<unsigned char>(c) >= 0x80) {
      literal += c;
    } else {
      parts.marks += c;
      if (c == '0' || c == '?' || c == '#') parts.after.clear();
    }
  }
  return parts;
}

std::string iso_date(double serial, bool from_1904) {
  using namespace std::chrono;
  const sys_days epoch = from_1904 ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30);
  const sys_seconds moment = epoch + seconds(std::llround(serial * 86400));
  const year_month_day date(floor<days>(moment));
  const hh_mm_ss time(moment - floor<days>(moment));
  std::string text =
      fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (time.to_duration().count() == 0) return text;
  return fmt::format("{} {:02}:{:02}:{:02}", text, time.hours().count(), time.minutes().count(),
                     time.seconds().count());
}

std::string clock_text(double days) {
  const long long milliseconds = std::llround(days * 86400e3);
  const long long seconds = milliseconds / 1000;
  return fmt::format("{}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}", milliseconds % 1000));
}

std::string fraction_text(double value) {
  constexpr long long kFinest = 1'000'000;
  const double whole = std::floor(value);
  long long below = 1;
  const auto above = [&] { return (value - whole) * static_cast<double>(below); };
  while (below < kFinest && std::abs(above() - std::round(above())) > 1e-9) {
    below = below < 128 ? below + 1 : kFinest;
  }
  if (below == 1) return shortest(value);
  return fmt::format("{}{}/{}", whole > 0 ? shortest(whole) + " " : "", std::llround(above()),
                     below);
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  const FormatParts parts = split_format(code);
  const auto has = [&](std::string_view marks) {
    return parts.marks.find_first_of(marks) != std::string::npos;
  };
  // Beside a figure's own marks, letters that lack their quotes are a unit: 0.0 mm.
  const bool has_figure = parts.marks.find_first_of("0#?") == 0;
  if (!has_figure && has("dDyYhHmMsS")) {
    kind_ = has("dDyY") || !has("hHsS") ? Kind::date : Kind::time;
    return;
  }
  kind_ = has("%") ? Kind::per_cent : has("/") && has("?") ? Kind::fraction : Kind::plain;
  const std::string sign = lower_case(trim_spaces(parts.before));
  if (sign == "#" || sign == "№" || sign == "no." || sign == "m" || sign == "м" || sign == ">") {
    sign_ = trim_spaces(parts.before);
  }
  const std::string typed = parts.marks.substr(parts.marks.find_last_of("0#?%") + 1) + parts.after;
  std::string_view unit = trim_spaces(typed);
  if (!find_unit(unit)) unit.remove_prefix(std::min(unit.find('/'), unit.size()));  // "€/h"
  const bool is_hardness =
      typed.find("HB") != std::string::npos || typed.find("HRC") != std::string::npos;
  if (is_hardness) unit = trim_spaces(typed);
  if (kind_ != Kind::per_cent && (find_unit(unit) || is_hardness)) {
    unit_ = (unit == "\"" ? "" : " ") + std::string(unit);
  }
}

NumberFormat NumberFormat::built_in(unsigned id) {
  if (id == 9 || id == 10) return NumberFormat("0%");
  if (id == 12 || id == 13) return NumberFormat("# ?/?");
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33)
    return NumberFormat("h");
  const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return is_date ? NumberFormat("d") : NumberFormat();
}

std::string NumberFormat::text(double value, bool dates_from_1904) const {
  const bool in_calendar = value >= 0 && value <= kLastDate;
  if (kind_ == Kind::date && in_calendar && value >= 1) return iso_date(value, dates_from_1904);
  if ((kind_ == Kind::date || kind_ == Kind::time) && in_calendar) return clock_text(value);
  if (kind_ == Kind::per_cent && std::abs(value) < 1e300) {
    return shortest(round_significant(100 * value, 15)) + "%";
  }
  return sign_ + (kind_ == Kind::fraction && in_calendar ? fraction_text(value) : shortest(value)) +
         unit_;
}

}  // namespace cutatlas
