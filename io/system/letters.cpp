#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::string_view kNoBreakSpace = "\u00A0";
constexpr std::string_view kNarrowSpace = "\u202F";

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

}  // namespace

std::string_view trim_spaces(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    for (const std::string_view space : {kNoBreakSpace, kNarrowSpace}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (std::size_t i = 0; i < lowered.size(); ++i) {
    if (lowered[i] >= 'A' && lowered[i] <= 'Z') lowered[i] += 'a' - 'A';
    if (lowered[i] != '\xD0' || i + 1 == lowered.size()) continue;
    unsigned letter = 0x400U + (static_cast<unsigned char>(lowered[i + 1]) & 0x3FU);
    if (letter >= 0x430U) continue;
    letter += letter < 0x410U ? 0x50U : 0x20U;  // Ё lies apart from А to Я.
    lowered[i] = static_cast<char>(0xC0U | letter >> 6U);
    lowered[++i] = static_cast<char>(0x80U | (letter & 0x3FU));
  }
  return lowered;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  std::size_t found = from.empty() ? std::string::npos : text.find(from);
  if (found == std::string::npos) return text;
  std::string replaced;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    replaced.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  return replaced.append(text, done);
}

}  // namespace cutatlas
