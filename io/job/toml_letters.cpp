#include "io/job/toml_letters.h"

#include <array>
#include <cstdint>

namespace cutatlas {
namespace {

constexpr std::uint32_t kPrivatePlane = 0xF0000;

// The gaps in the switch of toml::impl::is_non_ascii_horizontal_whitespace.
bool troubles_toml(std::uint32_t code) {
  return (code >= 0xA1 && code <= 0x499) || (code >= 0x2C5E && code <= 0x3057 && code != 0x3000) ||
         (code >= 0xFB26 && code <= 0xFEFE);
}

// Puts each character beyond ASCII through `change`, which gives another such.
std::string change_letters(std::string_view text, std::uint32_t (*change)(std::uint32_t)) {
  constexpr std::array<std::uint32_t, 4> kLeads{0, 0xC0, 0xE0, 0xF0};
  std::string changed;
  changed.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at]);
    const unsigned tail = lead >= 0xF0U ? 3 : lead >= 0xE0U ? 2 : lead >= 0xC0U ? 1 : 0;
    const std::string_view bytes = text.substr(at, tail + 1);
    at += bytes.size();
    std::uint32_t code = lead & (0x3FU >> tail);
    for (const char byte : bytes.substr(1)) code = code << 6U | (byte & 0x3F);
    const std::uint32_t other = tail == 0 || bytes.size() <= tail ? code : change(code);
    if (other == code) {
      changed += bytes;
      continue;
    }
    unsigned left = other < 0x800 ? 1 : other < 0x10000 ? 2 : 3;
    changed += static_cast<char>(kLeads.at(left) | other >> (6 * left));
    while (left-- > 0) changed += static_cast<char>(0x80U | (other >> (6 * left) & 0x3FU));
  }
  return changed;
}

}  // namespace

std::string hide_letters(std::string_view text) {
  return change_letters(
      text, [](std::uint32_t code) { return troubles_toml(code) ? code + kPrivatePlane : code; });
}

std::string restore_letters(std::string_view text) {
  return change_letters(text, [](std::uint32_t code) {
    return troubles_toml(code - kPrivatePlane) ? code - kPrivatePlane : code;
  });
}

}  // namespace cutatlas
