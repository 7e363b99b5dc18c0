#include "engine/formula/tokens.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace cutatlas {
namespace {

using namespace std::string_view_literals;

// As typed or pasted from a document, and what it means. An empty meaning is a space.
// clang-format off
constexpr std::array<std::pair<std::string_view, std::string_view>, 29> kSpellings{{
    {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"<", "<"}, {">", ">"}, {"=", "=="},
    {"+", "+"}, {"-", "-"}, {"*", "*"}, {"/", "/"}, {"^", "^"}, {"(", "("}, {")", ")"}, {",", ","},
    {"\u2264", "<="}, {"\u2265", ">="}, {"\u2260", "!="}, {"\u2212", "-"}, {"\u2013", "-"},
    {"\u00D7", "*"}, {"\u00B7", "*"},
    {" ", ""}, {"\t", ""}, {"\r", ""}, {"\n", ""}, {"\u00A0", ""}, {"\u202F", ""}, {"\u2009", ""},
}};
// clang-format on

bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }

// The bytes of the letter that `text` starts with, or 0.
std::size_t letter_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead == '_' || (lead >= 'a' && lead <= 'z') || (lead >= 'A' && lead <= 'Z')) return 1;
  const bool greek_or_cyrillic = lead >= 0xCE && lead <= 0xD1;
  return greek_or_cyrillic && text.size() > 1 ? 2 : 0;
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const std::size_t step =
        length > 0 && is_decimal_digit(text[length]) ? 1 : letter_length(text.substr(length));
    if (step == 0) break;
    length += step;
  }
  return length;
}

Token read_number(std::string_view rest, std::size_t offset) {
  double value = 0;
  const auto [stop, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  const auto length = std::max<std::size_t>(1, stop - rest.data());
  if (error == std::errc::result_out_of_range) {
    throw SyntaxError(offset, length, "a number too large or too small to hold");
  }
  if (error != std::errc{}) throw SyntaxError(offset, 1, "a point with no digits");
  return {Token::Kind::number, rest.substr(0, length), value, offset, length};
}

[[noreturn]] void refuse_character(std::string_view rest, std::size_t offset) {
  std::size_t length = 1;
  while (length < rest.size() && (static_cast<unsigned char>(rest[length]) & 0xC0U) == 0x80U)
    ++length;
  const std::string_view character = rest.substr(0, length);
  const char* hint = "";
  if (character == "\u00B2" || character == "\u00B3") hint = "write a power as d^2";
  if ("[]{}"sv.find(character) != std::string_view::npos) hint = "use round brackets";
  if (character == ";") hint = "separate arguments with a comma";
  if (character == "%") hint = "write a share as a number, such as 0.8";
  if (character == "&" || character == "|") hint = "write one limit for each inequality";
  const bool visible = static_cast<unsigned char>(rest[0]) > ' ';
  throw SyntaxError(offset, length,
                    visible ? "unexpected '" + std::string(character) + "'" : "a control character",
                    hint);
}

}  // namespace

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::string_view rest = text.substr(offset);
    Token token;
    if (is_decimal_digit(rest[0]) || rest[0] == '.') {
      token = read_number(rest, offset);
    } else if (const std::size_t length = name_length(rest); length > 0) {
      token = {Token::Kind::name, rest.substr(0, length), 0, offset, length};
    } else {
      if (rest.starts_with("**"))
        throw SyntaxError(offset, 2, "unexpected '**'", "write a power with '^'");
      const auto* spelling =
          std::find_if(kSpellings.begin(), kSpellings.end(),
                       [&](const auto& entry) { return rest.starts_with(entry.first); });
      if (spelling == kSpellings.end()) refuse_character(rest, offset);
      token = {Token::Kind::sign, spelling->second, 0, offset, spelling->first.size()};
    }
    offset += token.length;
    if (!token.text.empty()) tokens.push_back(token);
  }
  tokens.push_back({Token::Kind::end, "", 0, text.size(), 0});
  return tokens;
}

bool is_formula_name(std::string_view text) {
  return !text.empty() && name_length(text) == text.size();
}

}  // namespace cutatlas
