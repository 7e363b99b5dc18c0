#include "engine/base/error.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

namespace cutatlas {
namespace {

constexpr std::size_t kContextBytes = 80;  // Of a long line, this much is shown around the place.

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::size_t count_characters(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

// Control characters would move the caret, or the terminal.
std::string printable(std::string_view text) {
  std::string shown(text);
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return shown;
}

std::string render_all(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    text += (text.empty() ? "" : "\n") + render(diagnostic);
  }
  return text;
}

}  // namespace

std::string render(const Diagnostic& diagnostic, const char* severity) {
  const auto& [place, message, hint] = diagnostic;
  if (!place.source) {
    return fmt::format("{}: {}{}{}", severity, message, hint.empty() ? "" : "\n  ", hint);
  }
  const std::string_view text = place.source->text;
  const std::size_t at = std::min(place.offset, text.size());
  const std::size_t line_start = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;  // npos + 1 is 0.
  const std::size_t line_end = std::min(text.find_first_of("\r\n", at), text.size());
  const auto line = 1 + std::count(text.begin(), text.begin() + at, '\n');
  const std::size_t column = 1 + count_characters(text.substr(line_start, at - line_start));

  std::size_t first = at - std::min(at - line_start, kContextBytes);
  std::size_t last = std::min(line_end, at + 2 * kContextBytes);
  while (first < at && continues_character(text[first])) ++first;
  while (last < line_end && continues_character(text[last])) ++last;
  const std::string before =
      (first > line_start ? "..." : "") + printable(text.substr(first, at - first));
  const std::string_view rest = text.substr(at, last - at);
  const std::size_t marked =
      std::max<std::size_t>(1, count_characters(rest.substr(0, place.length)));

  return fmt::format("{}:{}:{}: {}: {}\n{:5} | {}{}{}\n      | {}^{}{}{}", place.source->name, line,
                     column, severity, message, line, before, printable(rest),
                     last < line_end ? "..." : "", std::string(count_characters(before), ' '),
                     std::string(marked - 1, '~'), hint.empty() ? "" : " ", hint);
}

InputError::InputError(Diagnostics diagnostics)
    : std::runtime_error(render_all(diagnostics)),
      diagnostics_(std::make_shared<const Diagnostics>(std::move(diagnostics))) {}

InputError::InputError(std::string message, std::string hint)
    : InputError(Diagnostics{{{}, std::move(message), std::move(hint)}}) {}

}  // namespace cutatlas
