// The Lagrange multipliers of an optimum in the plane.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "engine/model/model.h"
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

constexpr std::size_t kUnpriced = std::numeric_limits<std::size_t>::max();

// What holds an optimum in place: outward normals, and the limit that each one prices.
struct Supports {
  std::vector<Vec2> normals;
  std::vector<std::size_t> limits;

  void add(Vec2 normal, std::size_t limit) {
    normals.push_back(normal);
    limits.push_back(limit);
  }

  // A held decision cannot move either way; only a gearbox's end step moves with its limit.
  void hold(std::size_t axis, const Model& model, LimitMask binding, bool is_stepped) {
    const std::string decision = axis == 0 ? "machine_spindle_speed" : "machine_feed";
    for (const double outward : {-1.0, 1.0}) {
      const LimitMask end = model.limit_bit(decision + (outward < 0 ? "_min" : "_max"));
      if (is_stepped && (binding & end) != 0) continue;
      add(axis == 0 ? Vec2{outward, 0} : Vec2{0, outward}, kUnpriced);
    }
  }
};

// The least multiplier of each limit. Empty if the supports do not hold the gradient.
[[nodiscard]] std::vector<double> least_weights(Vec2 gradient, const Supports& supports,
                                                std::size_t limit_count);

}  // namespace cutatlas
