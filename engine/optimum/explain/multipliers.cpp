#include "engine/optimum/explain/multipliers.h"

#include <cmath>

namespace cutatlas {

std::vector<Balance> balances(Vec2 gradient, std::span<const Vec2> normals) {
  const auto length = [](Vec2 v) { return std::sqrt(dot(v, v)); };
  std::vector<Balance> found{{0, {}, {}, length(gradient)}};
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const double weight = -dot(gradient, normals[i]) / dot(normals[i], normals[i]);
    if (weight > 0)
      found.push_back({1, {i}, {weight}, length(moved(gradient, normals[i], weight))});
  }
  for (std::size_t i = 0; i < normals.size(); ++i) {
    for (std::size_t j = i + 1; j < normals.size(); ++j) {
      const double determinant = cross(normals[i], normals[j]);
      if (!(std::abs(determinant) > 1e-9 * length(normals[i]) * length(normals[j]))) continue;
      const double first = cross(normals[j], gradient) / determinant;
      const double second = cross(gradient, normals[i]) / determinant;
      if (first > 0 && second > 0) found.push_back({2, {i, j}, {first, second}, 0});
    }
  }
  return found;
}

}  // namespace cutatlas
