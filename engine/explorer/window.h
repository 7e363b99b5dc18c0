// The part of the plane of regimes that is worth looking at for one outer point.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/formula/point.h"
#include "engine/model/model.h"
#include "engine/optimum/exact/characteristic_line.h"
#include "engine/optimum/exact/feasible_polygon.h"

namespace cutatlas {

struct WindowAxis {
  std::vector<double> values;  // Ascending, above 0, at least two, and round numbers.
  bool logarithmic = false;    // They are spaced evenly in the logarithm.

  [[nodiscard]] bool covers(double value) const {
    return value >= values.front() && value <= values.back();
  }
};

struct MapWindow {
  WindowAxis speed, feed;
};

struct WindowOptions {
  std::size_t cells = 48;  // Along the speed, roughly; the feed has five for every six.
  double feed_unit = 1;    // In mm/rev: feeds are round numbers of this.
};

// What a window should show.
struct Landmarks {
  std::optional<Regime> optimum;
  std::optional<Bell> bell;
  FeasiblePolygon polygon;
};

// Around the bell and the optimum; for any other law, around the polygon and the optimum, on
// logarithmic axes. With no optimum it takes in the ends of the machine's ranges, to show why.
[[nodiscard]] MapWindow frame_window(const Model& model, const Point& point,
                                     const Landmarks& landmarks, const WindowOptions& options);

// The corners of the part of the polygon that lies in the window.
[[nodiscard]] std::vector<Regime> clip_to_window(const FeasiblePolygon& polygon,
                                                 const MapWindow& window);

}  // namespace cutatlas
