#include "io/job/library.h"

#include <algorithm>
#include <tuple>

#include "engine/base/words.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

std::vector<LibraryEntry> list_entries() {
  constexpr std::string_view kInputs = "inputs/";
  constexpr std::string_view kFragments = "inputs/library/";
  constexpr std::string_view kSuffix = ".toml";
  std::vector<LibraryEntry> entries;
  for (auto [path, text] : embedded_files()) {
    if (!path.starts_with(kInputs) || !path.ends_with(kSuffix)) continue;
    const bool is_example = !path.starts_with(kFragments);
    path.remove_prefix(is_example ? kInputs.size() : kFragments.size());
    path.remove_suffix(kSuffix.size());
    const std::string_view summary =
        text.starts_with("# ") ? text.substr(2, text.find('\n') - 2) : "";
    entries.push_back(
        {(is_example ? "examples/" : "") + std::string(path), summary, text, is_example});
  }
  const auto order = [](const LibraryEntry& entry) {
    const std::string_view name = entry.name;
    return std::tuple(entry.is_example, name.substr(0, name.find_last_not_of("0123456789") + 1),
                      name.size(), name);
  };
  std::sort(entries.begin(), entries.end(),
            [&](const LibraryEntry& a, const LibraryEntry& b) { return order(a) < order(b); });
  return entries;
}

}  // namespace

const std::vector<LibraryEntry>& library_entries() {
  static const std::vector<LibraryEntry> entries = list_entries();
  return entries;
}

std::vector<std::string> library_names(std::string_view folder) {
  std::vector<std::string> names;
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.name.starts_with(folder)) names.push_back(entry.name.substr(folder.size()));
  }
  return names;
}

std::vector<std::string> built_in_jobs() {
  std::vector<std::string> names;
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.is_built_in_job()) names.push_back(entry.name);
  }
  return names;
}

bool is_operation(std::string_view name) {
  return find_in_library("operations/" + std::string(name)).has_value();
}

std::optional<LibraryEntry> find_in_library(std::string_view name) {
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.name == name) return entry;
  }
  return std::nullopt;
}

std::string library_hint(std::string_view name) {
  std::vector<std::string> names;
  for (const LibraryEntry& entry : library_entries()) names.push_back(entry.name);
  const std::string guess = did_you_mean(name, names);
  return guess.empty() ? "'cutatlas library' lists the built-in names" : guess;
}

}  // namespace cutatlas
