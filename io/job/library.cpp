#include "io/job/library.h"

#include <algorithm>
#include <tuple>

#include "engine/base/words.h"
#include "io/system/embedded.h"

namespace cutatlas {

std::vector<LibraryEntry> library_entries() {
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
  std::sort(entries.begin(), entries.end(), [](const LibraryEntry& a, const LibraryEntry& b) {
    return std::tie(a.is_example, a.name) < std::tie(b.is_example, b.name);
  });
  return entries;
}

std::optional<LibraryEntry> find_in_library(std::string_view name) {
  for (LibraryEntry& entry : library_entries()) {
    if (entry.name == name) return std::move(entry);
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
