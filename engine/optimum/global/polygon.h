// What is left of a box after half-planes have cut it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "engine/optimum/problem/plane.h"

namespace cutatlas {

// Convex, and perhaps only a line or a point.
class Polygon {
 public:
  // The box with these half widths around the origin.
  explicit Polygon(Vec2 half) {
    corners_[0] = {-half[0], -half[1]};
    corners_[1] = {half[0], -half[1]};
    corners_[2] = half;
    corners_[3] = {-half[0], half[1]};
  }

  // Keeps the part with dot(normal, point) <= bound. False, and no change, if there is none.
  bool clip(Vec2 normal, double bound) {
    std::array<double, kMostCorners> over;
    std::size_t outside = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      over[i] = dot(normal, corners_[i]) - bound;
      outside += over[i] > 0 ? 1 : 0;
    }
    if (outside == 0 || outside == count_ || 2 * count_ > kMostCorners) return outside < count_;
    std::array<Vec2, kMostCorners> kept;
    std::size_t count = 0;
    for (std::size_t i = 0, last = count_ - 1; i < count_; last = i++) {
      if ((over[i] > 0) != (over[last] > 0)) {
        const auto [in, out] = over[i] > 0 ? std::pair(last, i) : std::pair(i, last);
        kept[count++] = moved(corners_[in], moved(corners_[out], corners_[in], -1),
                              over[in] / (over[in] - over[out]));
      }
      if (!(over[i] > 0)) kept[count++] = corners_[i];
    }
    count_ = count;
    std::copy_n(kept.begin(), count, corners_.begin());
    return true;
  }

  [[nodiscard]] std::span<const Vec2> corners() const { return {corners_.data(), count_}; }

  // Where a plane with this slope is lowest; the middle, if it is level.
  [[nodiscard]] Vec2 lowest(Vec2 slope) const {
    if (slope == Vec2{0, 0}) {
      Vec2 mean{0, 0};
      for (const Vec2 corner : corners()) mean = moved(mean, corner, 1.0 / count_);
      return mean;
    }
    return *std::min_element(corners_.begin(), corners_.begin() + count_,
                             [&](Vec2 p, Vec2 q) { return dot(slope, p) < dot(slope, q); });
  }

 private:
  static constexpr std::size_t kMostCorners = 48;

  std::array<Vec2, kMostCorners> corners_;
  std::size_t count_ = 4;
};

}  // namespace cutatlas
