#include "engine/experiment/levels.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {

std::vector<double> spread_over(const std::vector<double>& values, std::size_t count) {
  if (values.size() <= count) return values;
  if (count == 1) return {values[values.size() / 2]};
  std::vector<double> chosen(count);
  for (std::size_t i = 0; i < count; ++i) {
    chosen[i] = values[(i * (values.size() - 1) + (count - 1) / 2) / (count - 1)];
  }
  return chosen;
}

double nearest_value(const std::vector<double>& values, double wanted) {
  return *std::min_element(values.begin(), values.end(), [&](double a, double b) {
    return std::abs(std::log(a / wanted)) < std::abs(std::log(b / wanted));
  });
}

std::vector<Regime> every_pair(const std::vector<double>& speeds,
                               const std::vector<double>& feeds) {
  std::vector<Regime> regimes;
  regimes.reserve(speeds.size() * feeds.size());
  for (const double speed : speeds) {
    for (const double feed : feeds) regimes.push_back({speed, feed});
  }
  return regimes;
}

}  // namespace cutatlas
