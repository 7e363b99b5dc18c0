// The scatter of tool lives, for simulations.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace cutatlas {

// Log-normal factors that are the same with every standard library.
class Scatter {
 public:
  Scatter(double deviation, std::uint64_t seed) : deviation_(deviation), random_(seed) {}

  double operator()() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return std::exp(deviation_ * radius * std::cos(2 * std::numbers::pi * uniform()));
  }

 private:
  double uniform() { return (static_cast<double>(random_() >> 11U) + 0.5) * 0x1p-53; }

  double deviation_;
  std::mt19937_64 random_;
};

}  // namespace cutatlas
