// Splits the text of a formula into numbers, names and signs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cutatlas {

// Offsets are in bytes of the formula's text.
class SyntaxError : public std::runtime_error {
 public:
  SyntaxError(std::size_t at, std::size_t bytes, const std::string& message, std::string mend = {})
      : std::runtime_error(message), offset(at), length(bytes), hint(std::move(mend)) {}

  std::size_t offset, length;
  std::string hint;
};

struct Token {
  enum class Kind : std::uint8_t { number, name, sign, end };

  Kind kind = Kind::end;
  std::string_view text;  // A sign as ASCII, however it was typed.
  double number = 0;
  std::size_t offset = 0, length = 0;
};

// The last token is the end. The tokens refer to `text`. Throws SyntaxError.
[[nodiscard]] std::vector<Token> tokenize(std::string_view text);

// Latin, Greek or Cyrillic letters, digits and '_', with no digit first.
[[nodiscard]] bool is_formula_name(std::string_view text);

}  // namespace cutatlas
