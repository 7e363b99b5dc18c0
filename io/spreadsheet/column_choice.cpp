#include "io/spreadsheet/column_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {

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
    std::string unit = meaning_of(table.header(index), wanted).unit_text;
    if (unit.empty()) unit = split_header(table.header(index)).unit;
    if (find_unit(unit)) {
      meaning = settle_meaning(meaning.sense ? std::vector{*meaning.sense} : meaning.senses, unit);
    }
  }
  if (meaning.sense && is_wanted(wanted, meaning.sense->field.name)) {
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

std::string suggest_column_choice(const Table& table, std::size_t column, const Field& field) {
  const std::vector<std::string>& headers = table.layout().headers;
  const std::string& header = headers[column];
  const bool by_name = std::count(headers.begin(), headers.end(), header) == 1 &&
                       header.find('\'') == std::string::npos;
  const std::string_view unit = standard_unit(field.kind);
  return fmt::format("--column '{}={}{}'", by_name ? header : std::to_string(column + 1),
                     field.name, unit.empty() ? "" : fmt::format(" [{}]", unit));
}

}  // namespace cutatlas
