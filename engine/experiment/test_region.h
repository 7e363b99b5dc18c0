// The regimes that are worth testing at one outer point, and that the job allows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/fit/bell_shape.h"
#include "engine/fit/trials.h"
#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

// Ranges that the user sets, in place of those that follow from the job.
struct RegimeRanges {
  std::optional<Interval> spindle_speed, feed;
};

struct RegimeBox {
  std::vector<double> speeds, feeds;  // Ascending; every pair is allowed.
};

// The job's life law serves as a first guess. The region covers a bell's peak and the flank where
// optima lie, or else surrounds the optimum; where limits cut it off, it moves inside them.
class TestRegion {
 public:
  // On a gearbox it widens to `least_steps` steps. Throws InputError if nothing is allowed.
  TestRegion(const Model& model, Point point, const RegimeRanges& ranges,
             std::size_t least_steps = 3);

  [[nodiscard]] const Point& point() const { return point_; }
  [[nodiscard]] const std::vector<double>& speeds() const { return speeds_; }
  [[nodiscard]] const std::vector<double>& feeds() const { return feeds_; }
  [[nodiscard]] std::vector<Regime> allowed() const;

  // The largest box with at least `levels` speeds and feeds.
  [[nodiscard]] std::optional<RegimeBox> largest_box(std::size_t levels) const;

 private:
  Point point_;
  std::vector<double> speeds_, feeds_;  // Gearbox steps, or round numbers evenly spread.
  std::vector<std::uint8_t> allowed_;   // By speed, then feed.
};

// 1 for each regime that breaks no limit. Gearbox steps are not looked at.
[[nodiscard]] std::vector<std::uint8_t> within_limits(const Model& model, const Point& point,
                                                      const std::vector<Regime>& regimes);

[[nodiscard]] BellShape bell_at(const Model& model, const Point& point);  // The law must be a bell.

[[nodiscard]] std::string point_in_words(const Point& point);  // "diameter 6 mm and depth 1 mm"

}  // namespace cutatlas
