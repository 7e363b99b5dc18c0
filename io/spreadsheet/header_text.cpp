#include "io/spreadsheet/header_text.h"

#include <algorithm>
#include <array>

#include "io/system/letters.h"

namespace cutatlas {

HeaderText split_header(std::string_view header) {
  header = trim_spaces(header);
  while (header.ends_with(':') || header.ends_with('*') || header.ends_with('?')) {
    header = trim_spaces(header.substr(0, header.size() - 1));
  }
  std::size_t split = header.rfind(',');
  std::size_t end = header.size();
  if (header.ends_with(']') || header.ends_with(')')) {
    split = header.rfind(header.ends_with(']') ? '[' : '(');
    --end;
  }
  if (split == std::string_view::npos || split == 0) return {std::string(header), {}};
  return {std::string(trim_spaces(header.substr(0, split))),
          std::string(trim_spaces(header.substr(split + 1, end - split - 1)))};
}

std::string fold_name(std::string_view name) {
  constexpr std::string_view kSeparators = " \t\r\n_.,:;?-*/()[]";
  std::string folded;
  bool gap = false;
  for (const char c : replace_all(replace_all(lower_case(name), "ё", "е"), "\u00A0", " ")) {
    if (kSeparators.find(c) != std::string_view::npos) {
      gap = !folded.empty();
      continue;
    }
    if (gap) folded += ' ';
    folded += c;
    gap = false;
  }
  return folded;
}

bool is_qualifier(std::string_view word) {
  constexpr std::array<std::string_view, 14> kQualifiers{
      "current", "today",    "todays",  "today's", "today’s",     "actual",      "present",
      "now",     "measured", "текущая", "текущие", "фактическая", "фактические", "сейчас"};
  return std::find(kQualifiers.begin(), kQualifiers.end(), word) != kQualifiers.end();
}

}  // namespace cutatlas
