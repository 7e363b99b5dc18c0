#include "io/format/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "engine/base/rounding.h"

namespace cutatlas {
namespace {

constexpr double kLeastPlain = 1e-7;
constexpr double kMostPlain = 1e15;

// Every power of ten that a double holds exactly.
constexpr std::array kPowersOfTen{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

bool is_plain(double value) {
  return value == 0 || (std::abs(value) >= kLeastPlain && std::abs(value) < kMostPlain);
}

int places_for(double value, int digits) {
  return digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value))));
}

// Sizes, steps and limits have a few decimals, and are the general method's slowest case. Up to 15
// digits name one double, so if these read back, they are the shortest.
bool append_short_decimal(std::string& text, double value) {
  constexpr std::uint64_t kScale = 10000;
  if (!(value >= 0 && value < 1e10)) return false;
  const auto scaled = static_cast<std::uint64_t>(value * kScale * 2 + 1) / 2;
  if (static_cast<double>(scaled) / kScale != value) return false;
  std::array<char, 20> buffer;
  char* end = std::to_chars(buffer.data(), buffer.data() + 12, scaled / kScale).ptr;
  if (scaled % kScale != 0) *end++ = '.';
  for (std::uint64_t rest = scaled % kScale; rest != 0; rest = rest * 10 % kScale) {
    *end++ = static_cast<char>('0' + rest * 10 / kScale);
  }
  text.append(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  return true;
}

}  // namespace

void append_shortest(std::string& text, double value) {
  if (std::isnan(value)) {
    text += "nan";
    return;
  }
  if (append_short_decimal(text, value)) return;
  std::array<char, 40> buffer;
  char* const last = buffer.data() + buffer.size();
  value += 0.0;  // Turns -0 into 0.
  const auto written = is_plain(value)
                           ? std::to_chars(buffer.data(), last, value, std::chars_format::fixed)
                           : std::to_chars(buffer.data(), last, value);
  text.append(buffer.data(), static_cast<std::size_t>(written.ptr - buffer.data()));
}

std::string shortest(double value) {
  std::string text;
  append_shortest(text, value);
  return text;
}

double round_significant(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return value;
  const int places = places_for(value, digits);
  if (digits <= 12 && std::abs(places) < std::ssize(kPowersOfTen)) {
    // Both factors are exact, so the one rounding left gives the double nearest to the decimal.
    const double power = kPowersOfTen[static_cast<std::size_t>(std::abs(places))];
    return places >= 0 ? std::round(value * power) / power : std::round(value / power) * power;
  }
  return round_to_digits(value, digits);
}

int decimals_for(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return 0;
  return std::max(0, places_for(value, digits));
}

void append_fixed(std::string& text, double value, int decimals, char decimal_mark) {
  const auto places = static_cast<std::size_t>(std::clamp(decimals, 0, 22));
  const double scaled = std::round(std::abs(value) * kPowersOfTen[places]);
  if (!(scaled < kMostPlain)) {
    text += significant(value, std::abs(value) < kMostPlain ? 15 : 4, decimal_mark);
    return;
  }
  std::array<char, 20> buffer;
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                     static_cast<std::uint64_t>(scaled));
  const auto length = static_cast<std::size_t>(written.ptr - buffer.data());
  if (value < 0 && scaled > 0) text += '-';
  if (length <= places) text.append(places + 1 - length, '0');
  text.append(buffer.data(), length);
  if (places > 0) text.insert(text.size() - places, 1, decimal_mark);
}

std::string significant(double value, int digits, char decimal_mark) {
  if (std::isnan(value)) return "–";
  if (std::isinf(value)) return value > 0 ? "∞" : "-∞";
  std::string text = shortest(round_significant(value, digits));
  std::replace(text.begin(), text.end(), '.', decimal_mark);
  return text;
}

}  // namespace cutatlas
