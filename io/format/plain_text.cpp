#include "io/format/plain_text.h"

#include <algorithm>
#include <sstream>

namespace cutatlas {

std::size_t letter_count(std::string_view utf8) {
  return std::count_if(utf8.begin(), utf8.end(),
                       [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

std::string one_line(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; },
      ' ');
  return text;
}

std::string sentence(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] += 'A' - 'a';
  return text + ".";
}

std::string wrapped(const std::string& text, std::string_view prefix) {
  constexpr std::size_t kWidth = 100;
  std::istringstream words(one_line(text));
  std::string lines, line;
  for (std::string word; words >> word;) {
    if (!line.empty() && prefix.size() + letter_count(line) + 1 + letter_count(word) > kWidth) {
      lines.append(prefix).append(line).push_back('\n');
      line.clear();
    }
    line += (line.empty() ? "" : " ") + word;
  }
  return lines.append(prefix).append(line) + "\n";
}

}  // namespace cutatlas
