#include "engine/optimum/explain/multipliers.h"

#include <algorithm>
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

std::vector<double> least_weights(Vec2 gradient, const Supports& supports,
                                  std::size_t limit_count) {
  const std::vector<Balance> all = balances(gradient, supports.normals);
  double least_residual = all.front().residual;
  for (const Balance& balance : all) least_residual = std::min(least_residual, balance.residual);
  if (!(least_residual <= 1e-4 * (1 + all.front().residual))) return {};

  std::vector<double> least(limit_count, std::numeric_limits<double>::infinity());
  for (const Balance& balance : all) {
    if (balance.residual > least_residual + 1e-8) continue;
    std::vector<double> weights(limit_count);
    for (std::size_t i = 0; i < balance.count; ++i) {
      const std::size_t limit = supports.limits[balance.rows[i]];
      if (limit != kUnpriced) weights[limit] = balance.weights[i];
    }
    for (std::size_t i = 0; i < limit_count; ++i) least[i] = std::min(least[i], weights[i]);
  }
  return least;
}

}  // namespace cutatlas
