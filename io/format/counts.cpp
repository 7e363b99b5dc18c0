#include "io/format/counts.h"

#include <fmt/core.h>

namespace cutatlas {

std::string with_commas(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  if (count == 1) return fmt::format("1 {}", one);
  return with_commas(count) + " " + (many.empty() ? std::string(one) + "s" : std::string(many));
}

}  // namespace cutatlas
