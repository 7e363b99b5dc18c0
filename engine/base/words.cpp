#include "engine/base/words.h"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace cutatlas {
namespace {

char folded(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::swap(older, old);
    std::swap(old, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t differs = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + differs});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& known) {
  constexpr std::size_t kLongestWord = 128;
  if (typed.size() > kLongestWord) return {};
  const std::string* nearest = nullptr;
  std::size_t least = (typed.size() + 1) / 3 + 1;
  for (const std::string& word : known) {
    if (std::max(word.size(), typed.size()) - std::min(word.size(), typed.size()) >= least)
      continue;
    if (const std::size_t distance = edit_distance(typed, word); distance < least) {
      least = distance;
      nearest = &word;
    }
  }
  if (nearest == nullptr && typed.size() >= 4) {  // "price" for "tool_price".
    const auto holder = std::find_if(known.begin(), known.end(), [&](const std::string& word) {
      return word.find(typed) != std::string::npos;
    });
    if (holder != known.end()) nearest = &*holder;
  }
  return nearest == nullptr ? "" : "did you mean '" + *nearest + "'?";
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += separator;
    text += words[i];
  }
  return text;
}

std::string list_in_words(const std::vector<std::string>& words, std::string_view conjunction) {
  if (words.size() < 2) return join(words, "");
  return join({words.begin(), words.end() - 1}, ", ") + " " + std::string(conjunction) + " " +
         words.back();
}

}  // namespace cutatlas
