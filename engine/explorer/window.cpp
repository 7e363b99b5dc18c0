#include "engine/explorer/window.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>

#include "engine/formula/scalar_evaluator.h"

namespace cutatlas {
namespace {

struct Extent {
  double low = 0;
  double high = 0;
  bool logarithmic = false;

  void take_in(double value, double margin) {
    low = std::min(low, value / margin);
    high = std::max(high, value * margin);
  }
};

// What a machine can set on one decision, where it says.
struct DriveEnds {
  std::optional<double> min, max;
};

DriveEnds drive_ends(const Model& model, const Point& point, const Drive& drive,
                     const std::string& key) {
  if (!drive.steps.empty()) return {drive.steps.front(), drive.steps.back()};
  const auto value_of = [&](const char* end) {
    ScalarEvaluator evaluator(model.graph(), std::array{model.input(key + end)});
    evaluator.set_point(point);
    return evaluator[0] > 0 ? std::optional(evaluator[0]) : std::nullopt;
  };
  return {drive.min ? value_of(".min") : std::nullopt, drive.max ? value_of(".max") : std::nullopt};
}

Extent around_bell(double peak, double width, std::optional<double> optimum,
                   const DriveEnds& ends) {
  constexpr double kWidths = 2;        // The life there is under a fiftieth of the peak's.
  constexpr double kLinearRatio = 16;  // Beyond it, a linear axis crowds the landmarks together.
  Extent extent{std::max(0.0, peak - kWidths * width), peak + kWidths * width};
  double least = peak;
  if (optimum) {
    extent.high = std::max(std::min(extent.high, 3 * *optimum), 1.25 * peak);
    extent.take_in(*optimum, 1.25);
    least = std::min(least, *optimum);
  } else {
    if (ends.min > peak) extent.take_in(*ends.min, 1.5);
    if (ends.max && *ends.max < peak) {
      extent.take_in(*ends.max, 1.5);
      least = *ends.max;
    }
  }
  // A limit that holds the optimum far below the peak would leave only a sliver allowed.
  if (extent.high > kLinearRatio * least || peak > 3 * least) return {least / 3, extent.high, true};
  return extent;
}

Extent around_marks(double centre, const std::vector<double>& marks) {
  constexpr double kFarthest = 30;
  Extent extent{centre / 2.5, centre * 2.5, true};
  for (const double mark : marks) {
    extent.take_in(std::clamp(mark, centre / kFarthest, centre * kFarthest), 1.25);
  }
  return extent;
}

// With no optimum to look at: a usual feed, and the speed at which a tool lasts half an hour.
Regime usual_regime(const Model& model, const Point& point, const DriveEnds& feeds) {
  Regime usual{1000, std::min(std::max(0.2, feeds.min.value_or(0)), feeds.max.value_or(1e3))};
  ScalarEvaluator minutes(model.graph(), std::array{model.quantity("tool_life_time").node});
  minutes.set_point(point);
  double nearest = std::numeric_limits<double>::infinity();
  for (int step = 0; step <= 50; ++step) {
    const Regime regime{std::pow(10, step / 10.0), usual.feed};
    minutes.set_regime(regime);
    const double distance = std::abs(std::log(minutes[0] / 30));
    if (distance < nearest) {
      nearest = distance;
      usual = regime;
    }
  }
  return usual;
}

double decade_below(double value) { return std::pow(10, std::floor(std::log10(value))); }

double round_step(double least) {
  const double decade = decade_below(least);
  for (const double factor : {1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0}) {
    if (factor * decade >= 0.92 * least) return factor * decade;
  }
  return 10 * decade;
}

WindowAxis sample_extent(const Extent& extent, std::size_t cells, double unit) {
  WindowAxis axis{.logarithmic = extent.logarithmic};
  const double low = extent.low / unit;
  const double high = extent.high / unit;
  if (extent.logarithmic) {
    const double ratio = std::pow(high / low, 1.0 / (cells - 1));
    for (std::size_t i = 0; i < cells; ++i) {
      const double value = low * std::pow(ratio, i);
      const double grain = decade_below(value * std::min(ratio - 1, 0.1) / 2);
      axis.values.push_back(std::round(value / grain) * grain * unit);
    }
    return axis;
  }
  const double step = round_step((high - low) / cells);
  const double first = std::max(1.0, std::floor(low / step));
  for (int i = 0; i < 2 || (first + i - 1) * step < high; ++i) {
    axis.values.push_back((first + i) * step * unit);
  }
  return axis;
}

std::array<Extent, 2> extents_of(const Model& model, const Point& point,
                                 const Landmarks& landmarks) {
  const Machine& machine = model.job().machine;
  const DriveEnds speeds = drive_ends(model, point, machine.spindle_speed, "machine.spindle_speed");
  const DriveEnds feeds = drive_ends(model, point, machine.feed, "machine.feed");
  const std::optional<Regime>& optimum = landmarks.optimum;
  if (const std::optional<Bell>& bell = landmarks.bell) {
    const auto at_optimum = [&](double Regime::*decision) {
      return optimum ? std::optional((*optimum).*decision) : std::nullopt;
    };
    return {around_bell(bell->peak_speed, bell->speed_width, at_optimum(&Regime::spindle_speed),
                        speeds),
            around_bell(bell->peak_feed, bell->feed_width, at_optimum(&Regime::feed), feeds)};
  }
  std::vector<double> speed_marks, feed_marks;
  const std::vector<FeasiblePolygon::Corner>& corners = landmarks.polygon.corners;
  const auto is_backstop = [&](std::size_t side) {
    const std::optional<std::size_t> limit = corners[side % corners.size()].limit;
    return limit && (LimitMask{1} << *limit) == model.backstop();
  };
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const FeasiblePolygon::Corner& corner = corners[i];
    if (corner.at_infinity || is_backstop(i) || is_backstop(i + corners.size() - 1)) continue;
    speed_marks.push_back(corner.regime.spindle_speed);
    feed_marks.push_back(corner.regime.feed);
  }
  if (!optimum) {
    for (const auto end : {&DriveEnds::min, &DriveEnds::max}) {
      if (speeds.*end) speed_marks.push_back(*(speeds.*end));
      if (feeds.*end) feed_marks.push_back(*(feeds.*end));
    }
  }
  const Regime centre = optimum ? *optimum : usual_regime(model, point, feeds);
  return {around_marks(centre.spindle_speed, speed_marks), around_marks(centre.feed, feed_marks)};
}

// Keeps the part where `decision` is above `bound` if `side` is 1, or below it if -1.
std::vector<Regime> cut_polygon(const std::vector<Regime>& corners, double Regime::*decision,
                                double bound, double side) {
  std::vector<Regime> kept;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Regime& from = corners[i];
    const Regime& to = corners[(i + 1) % corners.size()];
    const double from_room = side * std::log(from.*decision / bound);
    const double to_room = side * std::log(to.*decision / bound);
    if (from_room >= 0) kept.push_back(from);
    if (from_room * to_room >= 0) continue;
    const double share = from_room / (from_room - to_room);
    kept.push_back({from.spindle_speed * std::pow(to.spindle_speed / from.spindle_speed, share),
                    from.feed * std::pow(to.feed / from.feed, share)});
  }
  return kept;
}

}  // namespace

MapWindow frame_window(const Model& model, const Point& point, const Landmarks& landmarks,
                       const WindowOptions& options) {
  const auto [speeds, feeds] = extents_of(model, point, landmarks);
  return {sample_extent(speeds, options.cells, 1),
          sample_extent(feeds, options.cells * 5 / 6, options.feed_unit)};
}

std::vector<Regime> clip_to_window(const FeasiblePolygon& polygon, const MapWindow& window) {
  std::vector<Regime> corners;
  corners.reserve(polygon.corners.size());
  for (const FeasiblePolygon::Corner& corner : polygon.corners) corners.push_back(corner.regime);
  corners = cut_polygon(corners, &Regime::spindle_speed, window.speed.values.front(), 1);
  corners = cut_polygon(corners, &Regime::spindle_speed, window.speed.values.back(), -1);
  corners = cut_polygon(corners, &Regime::feed, window.feed.values.front(), 1);
  return cut_polygon(corners, &Regime::feed, window.feed.values.back(), -1);
}

}  // namespace cutatlas
