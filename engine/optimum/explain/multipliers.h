// The Lagrange multipliers of an optimum in the plane.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "engine/optimum/problem/plane.h"

namespace cutatlas {

// gradient + sum of weights[i] * normals[rows[i]] is as near 0 as these `count` rows can bring it.
struct Balance {
  std::size_t count = 0;
  std::array<std::size_t, 2> rows{};
  std::array<double, 2> weights{};  // Not negative.
  double residual = 0;
};

// With no row, each one, and each pair: two always suffice in the plane. Fewer rows come first.
[[nodiscard]] std::vector<Balance> balances(Vec2 gradient, std::span<const Vec2> normals);

}  // namespace cutatlas
