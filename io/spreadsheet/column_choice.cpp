#include "io/spreadsheet/column_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// A run of words anywhere in a header that is a unit for one of `senses`: "Infeed IPR", "Standzeit
// in h". Else one that would be dropped at a risk, so that it is refused.
std::string unit_in_header(const std::string& header, const std::vector<Sense>& senses,
                           const std::vector<Field>& wanted) {
  constexpr std::string_view kGaps = " _/-,.:()[]";
  std::string stated = meaning_of(header, wanted).unit_text;
  if (stated.empty()) stated = split_header(header).unit;
  if (find_unit(stated) || senses.empty() || senses[0].field.is_text || header.size() > 200) {
    return find_unit(stated) ? stated : "";
  }
  std::vector<std::size_t> starts{0};
  for (std::size_t at = 0; at < header.size(); ++at) {
    if (kGaps.find(header[at]) != std::string_view::npos) starts.push_back(at + 1);
  }
  starts.push_back(header.size() + 1);
  std::string risky;
  for (std::size_t count = std::min<std::size_t>(4, starts.size() - 1); count > 0; --count) {
    for (std::size_t last = starts.size() - 1; last >= count; --last) {
      const std::size_t first = starts[last - count];
      std::string words = replace_all(header.substr(first, starts[last] - 1 - first), "_", "/");
      const bool inner = last + 1 < starts.size() && (first == 0 || header[first - 1] == ' ');
      // "S" alone is a symbol, and "in" between other words is no unit.
      if (words.empty() || (words.size() <= 2 && (first == 0 || inner) && words != "mm")) continue;
      const HeaderMeaning meaning = settle_meaning(senses, words);
      if (meaning.sense && !meaning.unit.name.empty() && words != "d" && words != "D") return words;
      const UnitKind kind = find_unit(words).value_or(Unit{}).kind;
      const auto moves = [](UnitKind k) {
        return k >= UnitKind::spindle_speed && k <= UnitKind::feed_rate;
      };
      if (risky.empty() && moves(kind) && moves(senses[0].field.kind)) risky = words;
    }
  }
  const bool looks_like_unit =
      stated.find('/') != std::string::npos || senses[0].field.kind == UnitKind::time;
  return risky.empty() && looks_like_unit && stated.find('_') == std::string::npos ? stated : risky;
}

}  // namespace

// The strictest comparison that finds anything decides, so that "T" and "t" can be told apart.
std::size_t column_called(const Table& table, const std::string& typed, std::string_view option) {
  using Match = std::function<bool(std::size_t)>;
  const auto name = [&](std::size_t i) { return split_header(table.header(i)).name; };
  const std::vector<Match> matches{
      [&](std::size_t i) { return table.header(i) == typed; },
      [&](std::size_t i) { return name(i) == typed; },
      [&](std::size_t i) { return std::to_string(i + 1) == typed; },
      [&](std::size_t i) { return fold_name(table.header(i)) == fold_name(typed); },
      [&](std::size_t i) { return fold_name(name(i)) == fold_name(typed); }};
  for (const Match& match : matches) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < table.column_count(); ++i) {
      if (match(i)) found.push_back(i);
    }
    if (found.size() == 1) return found[0];
    if (found.size() > 1) {
      throw InputError(fmt::format("{}: {} has more than one '{}'", option, table.name(), typed),
                       "give the column's number instead, counting from 1");
    }
  }
  const std::string guess = did_you_mean(typed, table.layout().headers);
  throw InputError(
      fmt::format("{}: {} has no column '{}'", option, table.name(), typed),
      guess.empty() ? "its headers are: " + join(table.layout().headers, " | ") : guess);
}

bool is_wanted(const std::vector<Field>& wanted, const std::string& name) {
  return std::any_of(wanted.begin(), wanted.end(), [&](const Field& f) { return f.name == name; });
}

ColumnChoice parse_column_choice(const std::string& choice, const Table& table,
                                 const std::vector<Field>& wanted) {
  const std::size_t equals = choice.rfind('=');
  if (equals == std::string::npos) {
    throw InputError(fmt::format("--column takes HEADER=NAME, not '{}'", choice),
                     "for example, --column 'speed=cutting_speed [ft/min]'");
  }
  const std::size_t index =
      column_called(table, std::string(trim_spaces(choice.substr(0, equals))), "--column");
  const std::string target(trim_spaces(choice.substr(equals + 1)));
  if (target == "ignore") return {index, {}};

  HeaderMeaning meaning = meaning_of(target, wanted);
  if (meaning.unit_text.empty()) {  // Then the header's own unit stands.
    std::vector<Sense> senses = meaning.sense ? std::vector{*meaning.sense} : meaning.senses;
    if (meaning.sense && meaning.sense->field.name == "feed") {
      senses.push_back({fields_named({"feed_per_tooth"})[0], Firmness::vague});
    }
    const std::string unit = unit_in_header(table.header(index), senses, wanted);
    if (!unit.empty()) meaning = settle_meaning(senses, unit);
  }
  const std::string name = meaning.sense ? meaning.sense->field.name : "";
  if (is_wanted(wanted, name) || (name == "feed_per_tooth" && is_wanted(wanted, "feed"))) {
    meaning.sense->firmness = Firmness::chosen;
    return {index, meaning};
  }
  if (!meaning.sense && !meaning.senses.empty() && !meaning.unit_text.empty()) {
    throw InputError(fmt::format("--column '{}': '{}' is not a unit of {}", choice,
                                 meaning.unit_text, meaning.senses[0].field.name),
                     "give the unit in brackets after the name");
  }
  std::vector<std::string> names;
  names.reserve(wanted.size() + 1);
  for (const Field& field : wanted) names.push_back(field.name);
  names.emplace_back("ignore");
  throw InputError(
      fmt::format("--column '{}': '{}' is not a name that can be used here", choice, target),
      "use " + list_in_words(names, "or"));
}

std::string choice_for(const Table& table, std::size_t column, std::string_view name) {
  const std::vector<std::string>& headers = table.layout().headers;
  const std::string& header = headers[column];
  const bool by_name = std::count(headers.begin(), headers.end(), header) == 1 &&
                       header.find('\'') == std::string::npos && !header.empty();
  return fmt::format("--column '{}={}", by_name ? header : std::to_string(column + 1), name);
}

std::string suggest_column_choice(const Table& table, std::size_t column, const Field& field) {
  // The header's own unit stands, if it has one that fits.
  const HeaderMeaning own = meaning_of(table.header(column));
  std::string_view unit = field.name == "feed_per_tooth" ? "mm/tooth" : standard_unit(field.kind);
  if (own.unit.kind == field.kind && !own.unit.name.empty()) unit = own.unit.name;
  return choice_for(table, column, field.name) + (unit.empty() ? "'" : fmt::format(" [{}]'", unit));
}

}  // namespace cutatlas
