#include "io/job/merge_values.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <span>
#include <utility>

#include "io/job/parse_toml.h"
#include "io/system/decode.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// Whether the table at this dotted path only groups keys, and so is not itself a value.
bool groups_keys(std::string_view path) {
  if (path.find('.') == std::string_view::npos || path == "study.correlations") return true;
  if (path.starts_with("variables.")) return path.find('.') == path.rfind('.');
  if (path.starts_with("passes.")) {
    return std::count(path.begin(), path.end(), '.') <= 2 && !path.ends_with(".depth");
  }
  for (const std::string_view part : {"study.axes", "study.uncertain"}) {
    if (!path.starts_with(part)) continue;
    for (const std::string_view group :
         {"", ".economics", ".parameters", ".machine", ".machine.spindle_speed", ".machine.feed"}) {
      if (path.substr(part.size()) == group) return true;
    }
  }
  return false;
}

// Drops what `later` makes meaningless: another law's figures and ranges, and the other kind of
// rungs.
void drop_rivals(JobValue& base, const JobValue& later) {
  if (later.key == "life") {
    const JobValue* old_law = base.find("law");
    const JobValue* new_law = later.find("law");
    if (old_law != nullptr && new_law != nullptr && old_law->text != new_law->text) {
      base.items.clear();
    }
    if (later.find("tested") != nullptr) base.erase("assumed");
    if (new_law != nullptr && later.find("assumed") != nullptr) base.erase("tested");
  } else if (later.key == "grid") {
    if (later.find("stock") != nullptr) base.erase("depth");
    if (later.find("depth") != nullptr) base.erase("stock");
  } else if (later.key == "tables") {
    if (later.find("minutes") != nullptr) base.erase("life_fractions");
    if (later.find("life_fractions") != nullptr) base.erase("minutes");
  }
}

// `skipped` are keys of `later` to leave out. Only a large table pays for an index of its keys.
void merge_table(JobValue& base, const JobValue& later, const std::string& prefix,
                 std::span<const std::string_view> skipped = {}) {
  constexpr std::size_t kMostUnindexed = 64;
  base.place = later.place;
  base.items.reserve(std::bit_ceil(base.items.size() + later.items.size()));
  const bool is_large = later.items.size() > kMostUnindexed;
  std::map<std::string, JobValue*> index;
  for (std::size_t i = 0; is_large && i < base.items.size(); ++i) {
    index[base.items[i].key] = &base.items[i];
  }
  for (const JobValue& item : later.items) {
    if (std::find(skipped.begin(), skipped.end(), item.key) != skipped.end()) continue;
    JobValue* old = is_large ? index[item.key] : base.find(item.key);
    if (old == nullptr) {
      base.items.push_back(item);
    } else if (old->is_table() && item.is_table() && groups_keys(prefix + item.key)) {
      if (prefix.empty()) drop_rivals(*old, item);
      merge_table(*old, item, prefix + item.key + ".");
    } else {
      *old = item;
    }
  }
}

void override_table(JobValue& base, JobValue later, const std::string& prefix,
                    ValueReader& reader) {
  for (JobValue& item : later.items) {
    JobValue* old = base.find(item.key);
    const std::string path = prefix + item.key;
    if (old == nullptr) {
      base.items.push_back(std::move(item));
    } else if (!item.is_table() || item.braced) {
      *old = std::move(item);
    } else if (old->is_table()) {
      if (prefix.empty()) drop_rivals(*old, item);
      override_table(*old, std::move(item), path + ".", reader);
    } else {
      reader.error(item.key_place, fmt::format("{} is not a table, so it has no keys to set", path),
                   fmt::format("set it whole: --set '{}=...'", path));
    }
  }
}

}  // namespace

void merge_document(JobValue& base, const JobValue& document) {
  constexpr std::array<std::string_view, 2> kNotMerged{"include", "when"};
  merge_table(base, document, "", kNotMerged);
}

JobValue parse_override(const std::string& argument) {
  const std::string typed = decode_text(argument, "--set").text;
  const std::size_t equals = typed.find('=');
  const std::string_view value =
      equals == std::string::npos ? "" : trim_spaces(std::string_view(typed).substr(equals + 1));
  if (value.empty()) {
    throw InputError(fmt::format("--set takes TABLE.KEY=VALUE, not '{}'", typed),
                     "for example: --set economics.tool_price=80");
  }
  if (value[0] == '#') {  // A drill size, and no comment.
    return parse_toml(make_source("--set", fmt::format("{}='{}'", typed.substr(0, equals), value)));
  }
  try {
    return parse_toml(make_source("--set", typed));
  } catch (const InputError&) {
    if (value.find_first_of("[{\"") == 0 || value.find_first_of("'\n") != std::string::npos) throw;
    return parse_toml(make_source("--set", fmt::format("{}='{}'", typed.substr(0, equals), value)));
  }
}

void apply_override(JobValue& base, JobValue override, ValueReader& reader) {
  override_table(base, std::move(override), "", reader);
}

}  // namespace cutatlas
