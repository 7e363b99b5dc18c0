#include "io/handbook/library_corrections.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/job/library.h"
#include "io/job/parse_toml.h"

namespace cutatlas {

std::vector<Correction> library_corrections(const Job& job) {
  constexpr std::string_view kFolder = "corrections/";
  std::vector<Correction> corrections;
  for (const LibraryEntry& entry : library_entries()) {
    if (!entry.name.starts_with(kFolder)) continue;
    const JobValue fragment = parse_toml(make_source(entry.name, std::string(entry.text)));
    const JobValue* operation = fragment.find("operation");
    const JobValue* factors = fragment.find("corrections");
    if (factors == nullptr || (operation != nullptr && operation->text != job.operation)) {
      continue;
    }
    for (const JobValue& item : factors->items) {
      const auto factor = [&](const char* key) {
        const JobValue* value = item.find(key);
        return value == nullptr ? 1 : value->number;
      };
      if (std::none_of(job.corrections.begin(), job.corrections.end(),
                       [&](const Correction& own) { return own.name == item.key; })) {
        corrections.push_back({entry.name.substr(kFolder.size()), factor("speed"), factor("feed")});
      }
    }
  }
  return corrections;
}

std::string condition_label(std::string_view name, Language language) {
  constexpr auto kConditions = std::to_array<std::pair<std::string_view, Phrase>>({
      {"hole_depth", {"Depth of the hole", "Глубина отверстия"}},
      {"skin", {"Skin", "Корка"}},
      {"skin-rolled", {"Rolled skin", "Корка проката"}},
      {"skin-cast", {"Cast skin", "Литейная корка"}},
      {"skin-forged", {"Forged skin", "Корка поковки"}},
  });
  for (const auto& [known, phrase] : kConditions) {
    if (known == name) return std::string(phrase.in(language));
  }
  constexpr std::string_view kDepth = "depth-";
  if (!name.starts_with(kDepth) || !name.ends_with('d')) return quantity_label(name, language);
  constexpr Phrase kDeepHole{"Hole {} diameters deep", "Отверстие глубиной {}d"};
  return fmt::format(fmt::runtime(kDeepHole.in(language)),
                     name.substr(kDepth.size(), name.size() - kDepth.size() - 1));
}

}  // namespace cutatlas
