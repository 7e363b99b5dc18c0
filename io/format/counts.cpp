#include "io/format/counts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/model/status.h"
#include "io/format/numbers.h"

namespace cutatlas {

std::string with_commas(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  if (count == 1) return fmt::format("1 {}", one);
  return with_commas(count) + " " + (many.empty() ? std::string(one) + "s" : std::string(many));
}

std::string part_in_words(std::size_t part, std::size_t whole, std::string_view thing) {
  return with_commas(part) + " of " + counted(whole, thing);
}

std::string duration_in_words(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", std::max(seconds, 0.1));
  const long long whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  if (whole < 48 * 3600LL) return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
  return counted(whole / (24 * 3600LL), "day");
}

std::string life_in_words(double life, double minutes, int digits) {
  const double most = life / minutes * kEndlessLife;
  if (!(minutes > kEndlessLife && most >= 10 && most < 1e15)) return significant(life, digits);
  const double unit = std::pow(10.0, std::floor(std::log10(most)) - 1);
  return "over " + with_commas(static_cast<std::size_t>(std::floor(most / unit) * unit));
}

}  // namespace cutatlas
