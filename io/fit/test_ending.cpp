#include "io/fit/test_ending.h"

#include <string>

#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// `list` has a bar before and after each entry.
bool is_listed(std::string_view list, const std::string& words) {
  return !words.empty() && list.find("|" + words + "|") != std::string_view::npos;
}

}  // namespace

std::optional<std::string_view> lower_bound_in(std::string_view cell) {
  for (const std::string_view sign : {">=", ">", "≥", "более "}) {
    if (cell.starts_with(sign)) return trim_spaces(cell.substr(sign.size()));
  }
  if (cell.ends_with('+')) return trim_spaces(cell.substr(0, cell.size() - 1));
  return std::nullopt;
}

std::optional<bool> yes_or_no(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (is_listed("|yes|y|true|1|1.0|1,0|x|+|✓|да|истина|", word)) return true;
  if (is_listed("|no|n|false|0|0.0|0,0|-|нет|ложь|", word)) return false;
  return std::nullopt;
}

std::optional<bool> ending_is_stop(std::string_view cell) {
  const std::string words = fold_name(cell);
  if (is_listed("|stopped|stopped early|censored|suspended|survived|not worn|not worn out|unworn|"
                "not failed|still cutting|still good|running|остановлен|прерван|не изношен|",
                words)) {
    return true;
  }
  if (is_listed("|worn|worn out|wear|dull|failed|failure|fail|broke|broken|breakage|chipped|squeal|"
                "изношен|износ|отказ|поломка|сломан|скрип|",
                words)) {
    return false;
  }
  return std::nullopt;
}

bool hints_at_stop(std::string_view note) {
  const std::string words = fold_name(note);
  for (const char* hint : {"stop", "censor", "suspend", "not worn", "unworn", "still", "останов",
                           "прерван", "не изнош"}) {
    if (words.find(hint) != std::string::npos) return true;
  }
  return false;
}

bool hints_at_ending(std::string_view header) {
  const std::string words = fold_name(header);
  for (const char* hint : {"worn", "fail", "finish", "complete", "event", "изнош", "отказ"}) {
    if (words.find(hint) != std::string::npos) return true;
  }
  return hints_at_stop(header);
}

}  // namespace cutatlas
