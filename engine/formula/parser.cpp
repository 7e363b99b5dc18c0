#include "engine/formula/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/words.h"

namespace cutatlas {
namespace {

// clang-format off
constexpr std::array<std::pair<std::string_view, Op>, 13> kFunctions{{
    {"sqrt", Op::sqrt}, {"exp", Op::exp}, {"ln", Op::ln}, {"abs", Op::abs}, {"min", Op::min},
    {"max", Op::max}, {"sind", Op::sind}, {"cosd", Op::cosd}, {"tand", Op::tand},
    {"asind", Op::asind}, {"acosd", Op::acosd}, {"atand", Op::atand}, {"if", Op::select},
}};
// clang-format on
constexpr std::array<std::string_view, 3> kUnreservedFunctions{"ceil", "floor", "interp"};

constexpr const char* kDecimalPointHint = "write decimals with a point, as in 0.5";

// Recursive descent; each method appends the terms of what it reads.
class Parser {
 public:
  explicit Parser(std::string_view text) {
    const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    if (std::cmp_greater(std::count_if(text.begin(), text.end(), starts_character),
                         kLongestFormula)) {
      throw SyntaxError(0, 1, fmt::format("more than {} characters", kLongestFormula),
                        "split it into named formulas");
    }
    tokens_ = tokenize(text);
  }

  void sum() {
    product();
    while (at("+") || at("-")) {
      const Op op = take().text == "+" ? Op::add : Op::subtract;
      product();
      terms_.push_back({.op = op});
    }
  }

  void comparison(bool strict) {
    sum();
    const Token sign = peek();
    if (!at_comparison()) refuse("a comparison", "write it as 'a <= b' or 'a >= b'");
    if (!strict && sign.text != "<=" && sign.text != ">=") {
      refuse("'<=' or '>='", "an optimum may lie on a limit, so the limit must include its bound");
    }
    take();
    sum();
    const bool equality = sign.text == "==" || sign.text == "!=";
    const Op op = equality ? Op::equal : sign.text.size() == 1 ? Op::less : Op::less_equal;
    terms_.push_back({.op = op, .swapped = sign.text[0] == '>'});
    if (sign.text == "!=") terms_.insert(terms_.end(), {Term{.number = 0}, Term{.op = Op::equal}});
    if (at_comparison()) refuse("one comparison only", "write each inequality on its own");
  }

  std::vector<Term> finish() {
    if (peek().kind == Token::Kind::end) return std::move(terms_);
    refuse("an operator", at_comparison() ? "a comparison belongs in a limit or in if(...)"
                          : at(")")       ? "this bracket closes nothing"
                                          : "");
  }

 private:
  void product() {
    signed_power();
    while (at("*") || at("/")) {
      const Op op = take().text == "*" ? Op::multiply : Op::divide;
      signed_power();
      terms_.push_back({.op = op});
    }
  }

  // Every way of nesting passes through here, so this is where depth is counted.
  void signed_power() {
    if (depth_++ > kDeepestFormula) {
      throw SyntaxError(peek().offset, peek().length,
                        fmt::format("more than {} levels of nesting", kDeepestFormula),
                        "split it into named formulas");
    }
    if (at("-") || at("+")) {
      const bool negative = take().text == "-";
      signed_power();
      if (negative) terms_.push_back({.op = Op::negate});
    } else {
      operand();
      if (accept("^")) {
        signed_power();
        terms_.push_back({.op = Op::power});
      }
    }
    --depth_;
  }

  void operand() {
    if (accept("(")) {
      sum();
      if (!accept(")")) refuse("')'");
    } else if (peek().kind == Token::Kind::number) {
      terms_.push_back({.number = take().number});
    } else if (peek().kind == Token::Kind::name) {
      const Token name = take();
      if (accept("(")) return call(name);
      terms_.push_back({.op = Op::variable, .name = name.text, .offset = name.offset});
    } else {
      refuse("a number, a name or '('");
    }
  }

  void call(const Token& name) {
    if (name.text == "interp") return table(name);
    const Op op = function(name);
    op == Op::select ? comparison(true) : sum();
    const bool takes_many = op == Op::min || op == Op::max;
    int count = 1;
    const Token* doubtful = nullptr;
    for (; at(","); ++count) {
      if (at_decimal_comma()) doubtful = &peek();
      take();
      sum();
      if (takes_many) terms_.push_back({.op = op});
    }
    if (!accept(")")) refuse("',' or ')'");
    if (doubtful != nullptr && count > arity(op)) {
      refuse_comma(*doubtful);
    }
    if (takes_many ? count < 2 : count != arity(op)) {
      throw SyntaxError(name.offset, name.length,
                        fmt::format("'{}' takes {}{} argument{}, not {},", name.text, arity(op),
                                    takes_many ? " or more" : "", arity(op) > 1 ? "s" : "", count));
    }
    if (name.text == "ceil") {
      terms_.insert(terms_.end(), {Term{.op = Op::negate}, Term{.op = op}, Term{.op = Op::negate}});
    } else if (!takes_many) {
      terms_.push_back({.op = op});
    }
  }

  void table(const Token& name) {
    sum();
    int size = 0;
    for (; at(","); ++size) {
      if (at_decimal_comma()) refuse_comma(peek());
      take();
      sum();
    }
    if (!accept(")")) refuse("',' or ')'");
    if (size < 4 || size % 2 != 0) {
      throw SyntaxError(name.offset, name.length,
                        fmt::format("'interp' takes x and two or more pairs, not {} argument{},",
                                    size + 1, size > 0 ? "s" : ""),
                        "write interp(x, x1, y1, x2, y2, ...)");
    }
    terms_.push_back({.op = Op::select, .offset = name.offset, .table_size = size});
  }

  [[noreturn]] static void refuse_comma(const Token& comma) {
    throw SyntaxError(comma.offset, 1, "a comma that may be a decimal mark",
                      "write decimals with a point, and a space after a comma between arguments");
  }

  static Op function(const Token& name) {
    if (name.text == "floor" || name.text == "ceil") return Op::floor;
    for (const auto& [known, op] : kFunctions) {
      if (known == name.text) return op;
    }
    const std::vector<std::string> known = function_names();
    const std::string in_degrees = std::string(name.text) + "d";
    std::string hint = did_you_mean(name.text, known);
    if (name.text == "log" || name.text == "lg" || name.text == "log10") {
      hint = "'ln' is the natural logarithm; ln(x) / ln(10) is the decimal one";
    } else if (name.text == "pow") {
      hint = "write a power as a^b";
    } else if (std::find(known.begin(), known.end(), in_degrees) != known.end()) {
      hint = fmt::format("did you mean '{}'? It works in degrees", in_degrees);
    } else if (hint.empty()) {
      hint = "to multiply, write '*' before the bracket";
    }
    throw SyntaxError(name.offset, name.length, fmt::format("unknown function '{}'", name.text),
                      hint);
  }

  [[noreturn]] void refuse(const char* expected, const char* hint = "") const {
    const Token& token = peek();
    if (at_decimal_comma())
      throw SyntaxError(token.offset, 1, "a decimal comma", kDecimalPointHint);
    if (token.kind == Token::Kind::end) {
      throw SyntaxError(token.offset, 1, fmt::format("expected {} at the end", expected), hint);
    }
    if (token.kind != Token::Kind::sign || token.text == "(") {
      hint = "to multiply, write '*'; a number inside a formula takes no unit";
    }
    throw SyntaxError(token.offset, token.length,
                      fmt::format("expected {}, not '{}',", expected, token.text), hint);
  }

  [[nodiscard]] const Token& peek() const { return tokens_[next_]; }
  const Token& take() { return tokens_[next_++]; }
  [[nodiscard]] bool at(std::string_view sign) const {
    return peek().kind == Token::Kind::sign && peek().text == sign;
  }
  bool accept(std::string_view sign) {
    if (!at(sign)) return false;
    take();
    return true;
  }
  [[nodiscard]] bool at_comparison() const {
    return at("<") || at("<=") || at(">") || at(">=") || at("==") || at("!=");
  }
  // A comma that touches digits on both sides, where neither number has a point.
  [[nodiscard]] bool at_decimal_comma() const {
    if (!at(",") || next_ == 0) return false;
    const auto whole = [](const Token& token) {
      return token.kind == Token::Kind::number && token.text.find('.') == std::string_view::npos;
    };
    const Token& before = tokens_[next_ - 1];
    const Token& after = tokens_[next_ + 1];
    return whole(before) && whole(after) && before.offset + before.length + 1 == after.offset;
  }

  std::vector<Token> tokens_;
  std::vector<Term> terms_;
  std::size_t next_ = 0;
  int depth_ = 0;
};

}  // namespace

std::vector<Term> parse_formula(std::string_view text) {
  Parser parser(text);
  parser.sum();
  return parser.finish();
}

std::vector<Term> parse_inequality(std::string_view text, bool strict) {
  Parser parser(text);
  parser.comparison(strict);
  return parser.finish();
}

std::vector<std::string> function_names() {
  std::vector<std::string> names(kUnreservedFunctions.begin(), kUnreservedFunctions.end());
  names.reserve(names.size() + kFunctions.size());
  for (const auto& function : kFunctions) names.emplace_back(function.first);
  return names;
}

bool is_reserved_function(std::string_view name) {
  return std::any_of(kFunctions.begin(), kFunctions.end(),
                     [&](const auto& function) { return function.first == name; });
}

}  // namespace cutatlas
