#include "io/job/value_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "io/job/implausible.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMaxDiagnostics = 100;

// "3d" or "2 k": a product without its star, which must not pass for kelvins or newtons.
bool lacks_its_star(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789. ");
  return end != 0 && end + 1 == text.size() &&
         std::string_view("kdtnSv").find(text[end]) != std::string_view::npos;
}

bool is_formula(std::string_view text, const Measure& measure) {
  const Reading reading = read_measured(text, measure);
  return reading.maybe_formula ||
         (lacks_its_star(text) && (!reading.value || measure.kind == UnitKind::any));
}

// "5.5/7.5", from a motor's plate.
bool is_two_ratings(std::string_view text) {
  return std::count(text.begin(), text.end(), '/') == 1 && !text.starts_with("1/") &&
         text.find_first_not_of("0123456789./") == std::string_view::npos;
}

bool has_currency(std::string_view text) {
  constexpr std::string_view kMarks[] = {"$",   "€",   "£",   "¥",   "₽", "EUR",
                                         "USD", "GBP", "CHF", "RUB", "руб"};
  return std::any_of(std::begin(kMarks), std::end(kMarks), [&](std::string_view mark) {
    const std::size_t at = text.find(mark);  // Not within a name, such as price_EUR.
    return at != std::string_view::npos &&
           text.substr(0, at).find_first_not_of("0123456789., ") == std::string_view::npos &&
           !text.substr(at + mark.size()).starts_with('_') &&
           (at > 0 || mark[0] < 'A' || mark[0] > 'Z');
  });
}

// For a good key in the wrong table, which happens easily since a table runs to the next header.
std::string home_of_key(const std::string& key) {
  constexpr std::pair<std::string_view, const char*> kHomes[] = {
      {" format title operation objective include ", "move it above the first [table]"},
      {" machinability diameter ", "it belongs in [grid]"},
      {" law peak_life peak_speed peak_feed speed_width feed_width ", "it belongs in [life]"},
      {" currency ", "it belongs in [economics]"},
      {" surfaces precision compression digits ", "it belongs in [output]"},
      {" rpm max_rpm rpm_max min_rpm max_speed max_spindle_speed spindle_speed_max ",
       "in [machine], write spindle_speed = { min = ..., max = ... }"},
      {" max_feed feed_max min_feed feed_min ",
       "in [machine], write feed = { min = ..., max = ... }"},
      {" material ", "a material is an include; 'cutatlas library' lists them"}};
  for (const auto& [keys, hint] : kHomes) {
    if (keys.find(" " + key + " ") != std::string_view::npos) return hint;
  }
  for (const PlantKey& row : plant_keys()) {
    if (row.name() == key) return fmt::format("it belongs in [{}]", row.table());
  }
  return "";
}

}  // namespace

Measure measure_of(const PlantKey& row) {
  for (std::size_t i = 0; i < static_cast<std::size_t>(UnitKind::any); ++i) {
    if (standard_unit(static_cast<UnitKind>(i)) == row.unit) return {static_cast<UnitKind>(i)};
  }
  return {UnitKind::any};
}

Reading read_measured(std::string_view text, const Measure& measure) {
  if (measure.drill_sizes) return read_diameter(text);
  Reading reading = read_quantity(text, measure.kind);
  if (!measure.unit) return reading;
  if (reading.value && reading.has_unit)
    reading.value = measure.unit->from_standard(*reading.value);
  if (!reading.value && text.ends_with(measure.unit->name)) {  // A unit that only a need knows.
    text.remove_suffix(measure.unit->name.size());
    if (Reading bare = read_quantity(text, UnitKind::plain); bare.value) return bare;
  }
  return reading;
}

Measure measure_in(std::string_view name) {
  if (name.empty() || name == "1") return {};
  const Unit unit = find_unit(name).value_or(Unit{UnitKind::plain, name});
  return {.kind = unit.kind, .unit = unit};
}

Measure measure_of_input(std::string_view key, const Job& job) {
  const std::string_view name = key.substr(key.find('.') + 1);
  if (const PlantKey* row = find_plant_key(key)) return measure_of(*row);
  for (const Need& need : job.needs) {
    if (need.name == name) return measure_in(need.unit);
  }
  return {UnitKind::any};
}

void ValueReader::error(const Place& place, std::string message, std::string hint) {
  if (errors_.size() < kMaxDiagnostics) {
    errors_.push_back({place, std::move(message), std::move(hint)});
  } else if (errors_.size() == kMaxDiagnostics) {
    errors_.push_back({{}, "too many errors; the rest are not shown", {}});
  }
}

void ValueReader::warn(const Place& place, std::string message, std::string hint) {
  if (warnings_.size() < kMaxDiagnostics) {
    warnings_.push_back({place, std::move(message), std::move(hint)});
  }
}

void ValueReader::absorb(const InputError& failure, const Place& place) {
  for (const Diagnostic& found : failure.diagnostics()) {
    error(found.place.source ? found.place : place, found.message, found.hint);
  }
}

bool ValueReader::expect(bool met, const JobValue& value, std::string_view what,
                         std::string_view wanted) {
  if (met) return true;
  constexpr std::array kTypes{"a table", "a list", "a number", "text", "true or false", "a date"};
  std::string hint;
  if (wanted == "text" && value.is_number()) hint = "put it in quotes";
  if (wanted == "a list" && !value.is_table()) hint = "put it in [ ]";
  error(value.place,
        fmt::format("{} must be {}, not {}", what, wanted,
                    kTypes.at(static_cast<std::size_t>(value.type))),
        hint);
  return false;
}

bool ValueReader::table(const JobValue& value, std::string_view what) {
  return expect(value.is_table(), value, what, "a table");
}

bool ValueReader::table(const JobValue& value, std::string_view what,
                        const std::vector<std::string>& keys) {
  if (!table(value, what)) return false;
  for (const JobValue& item : value.items) {
    if (std::find(keys.begin(), keys.end(), item.key) != keys.end()) continue;
    std::string hint = home_of_key(item.key);
    if (hint.empty()) hint = did_you_mean(item.key, keys);
    error(item.key_place, fmt::format("unknown key '{}' in {}", item.key, what),
          hint.empty() ? "the keys are " + list_in_words(keys) : hint);
  }
  return true;
}

bool ValueReader::list(const JobValue& value, std::string_view what) {
  return expect(value.is_list(), value, what, "a list");
}

const JobValue* ValueReader::required(const JobValue& table, std::string_view key,
                                      std::string_view what, std::string hint) {
  const JobValue* item = table.find(key);
  if (item == nullptr) error(table.place, fmt::format("{} lacks '{}'", what, key), std::move(hint));
  return item;
}

std::optional<double> ValueReader::number(const JobValue& value, std::string_view what,
                                          const Measure& measure) {
  if (!expect(value.is_number() || value.is_text(), value, what, "a number")) return std::nullopt;
  double number = value.number;
  bool has_unit = false;
  if (value.is_text()) {
    const Reading reading = read_measured(value.text, measure);
    if (!reading.value) {
      error(value.place, fmt::format("{}: {}", what, reading.problem), reading.hint);
      return std::nullopt;
    }
    number = *reading.value;
    has_unit = value.text.find_first_not_of("0123456789. ") != std::string::npos;
  }
  if (!std::isfinite(number)) {
    error(value.place, fmt::format("{} must be a finite number, not {}", what, number),
          what.starts_with("machine.") ? "for no limit, leave the key out" : "write its value");
    return std::nullopt;
  }
  if (measure.positive && number <= 0) {
    error(value.place, fmt::format("{} must be above 0, not {}", what, number),
          "write a positive number");
    return std::nullopt;
  }
  if (what != doubted_ && number > 0) {
    if (auto doubt = doubt_about({what, number, measure.kind, has_unit, value.place}, currency_)) {
      warn(doubt->place, std::move(doubt->message), std::move(doubt->hint));
      doubted_ = what;
    }
  }
  return number;
}

std::optional<std::int64_t> ValueReader::integer(const JobValue& value, std::string_view what,
                                                 std::int64_t least, std::int64_t most) {
  if (!expect(value.is_number(), value, what, "a whole number")) return std::nullopt;
  std::optional<std::int64_t> whole = value.whole;
  if (!whole && std::abs(value.number) < 0x1p53 && value.number == std::floor(value.number)) {
    whole = static_cast<std::int64_t>(value.number);  // 1e6
  }
  if (whole && *whole >= least && *whole <= most) return whole;
  error(value.place, fmt::format("{} must be a whole number from {} to {}, not {}", what, least,
                                 most, value.number));
  return std::nullopt;
}

std::optional<bool> ValueReader::boolean(const JobValue& value, std::string_view what) {
  if (!expect(value.type == JobValue::Type::boolean, value, what, "true or false")) return {};
  return value.number != 0;
}

std::optional<std::string> ValueReader::text(const JobValue& value, std::string_view what) {
  if (!expect(value.is_text(), value, what, "text")) return std::nullopt;
  if (value.text.find('\0') == std::string::npos) return value.text;
  error(value.place, fmt::format("{} holds the character U+0000", what), "remove it");
  return std::nullopt;
}

std::optional<std::size_t> ValueReader::choice(const JobValue& value, std::string_view what,
                                               const std::vector<std::string>& words) {
  const std::string all = list_in_words(words, "or");
  if (!expect(value.is_text(), value, what, all)) return std::nullopt;
  const auto found = std::find(words.begin(), words.end(), value.text);
  if (found != words.end()) return found - words.begin();
  error(value.place, fmt::format("{} must be {}, not '{}'", what, all, value.text),
        did_you_mean(trim_spaces(value.text), words));
  return std::nullopt;
}

Formula ValueReader::formula(const JobValue& value, std::string_view what, const Measure& measure) {
  Formula formula;
  formula.place = value.place;
  if (!expect(value.is_number() || value.is_text(), value, what, "a number or a formula")) {
    return formula;
  }
  if (value.is_text() && trim_spaces(value.text).empty()) {
    error(value.place, fmt::format("{} is empty", what), "write a number or a formula");
  } else if (value.is_text() && has_currency(value.text)) {
    error(value.place, fmt::format("{}: money has no unit", what),
          R"(write 12, or "45 /h" for a rate, and name the money in economics.currency)");
  } else if (value.is_text() && is_formula(trim_spaces(value.text), measure)) {
    formula.text = value.text;
    if (what.starts_with("machine.") && is_two_ratings(value.text)) {
      warn(value.place, fmt::format("{}: '{}' is read as a division", what, value.text),
           "of two ratings, write the continuous one alone");
    }
  } else if (const std::optional<double> read = number(value, what, measure)) {
    formula.number = *read;
  }
  return formula;
}

std::optional<std::filesystem::path> ValueReader::path(const JobValue& value,
                                                       std::string_view what) {
  const std::optional<std::string> name = text(value, what);
  if (!name) return std::nullopt;
  const auto folder = folders_.find(value.place.source);
  if (folder == folders_.end()) {
    error(value.place,
          fmt::format("{} names the file '{}', but this job has no folder", what, *name),
          "only a job that is a file may name other files");
    return std::nullopt;
  }
  const std::filesystem::path typed = folder->second / *name;
  std::error_code ignored;
  if (std::filesystem::exists(typed, ignored)) return typed;
  return folder->second / replace_all(*name, "\\", "/");  // As written on Windows.
}

void ValueReader::set_folder(const std::shared_ptr<const Source>& source,
                             std::filesystem::path folder) {
  folders_[source] = std::move(folder);
}

}  // namespace cutatlas
