#include "io/job/unused_parameters.h"

#include <algorithm>
#include <set>

#include "engine/base/words.h"
#include "engine/formula/tokens.h"

namespace cutatlas {
namespace {

void collect_names(const JobValue& value, std::set<std::string, std::less<>>& names) {
  for (const JobValue& item : value.items) collect_names(item, names);
  if (!value.is_text() || value.key == "message" || value.key == "unit") return;
  try {
    for (const Token& token : tokenize(value.text)) {
      if (token.kind == Token::Kind::name) names.emplace(token.text);
    }
  } catch (const SyntaxError&) {
    return;  // Not a formula, but a number with its unit.
  }
}

}  // namespace

Diagnostics find_unused_parameters(const JobValue& document,
                                   const std::function<bool(const Place&)>& is_users) {
  constexpr std::size_t kMostWarnings = 10;
  const JobValue* parameters = document.find("parameters");
  if (parameters == nullptr ||
      std::none_of(parameters->items.begin(), parameters->items.end(),
                   [&](const JobValue& parameter) { return is_users(parameter.key_place); })) {
    return {};
  }
  std::set<std::string, std::less<>> names;
  for (const char* table : {"life", "parameters", "responses", "limits", "checks", "machine",
                            "economics", "passes", "variables"}) {
    if (const JobValue* found = document.find(table)) collect_names(*found, names);
  }
  std::vector<std::string> used;
  for (const JobValue& parameter : parameters->items) {
    if (names.contains(parameter.key)) used.push_back(parameter.key);
  }
  Diagnostics warnings;
  for (const JobValue& parameter : parameters->items) {
    if (names.contains(parameter.key) || !is_users(parameter.key_place)) continue;
    warnings.push_back({parameter.key_place, "nothing uses the parameter '" + parameter.key + "'",
                        did_you_mean(parameter.key, used)});
    if (warnings.size() == kMostWarnings) break;
  }
  return warnings;
}

}  // namespace cutatlas
