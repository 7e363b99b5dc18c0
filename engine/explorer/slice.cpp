#include "engine/explorer/slice.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace cutatlas {
namespace {

constexpr std::size_t kSectionPoints = 21;
constexpr int kBoundaryHalvings = 10;
constexpr std::size_t kLinePoints = 9;        // On each side of the peak, and with it.
constexpr std::size_t kMostStepPairs = 2500;  // More dots than this would hide the map.
constexpr double kLeastShownLife = 1e-6;      // mm. The bell goes on falling to no purpose.

std::vector<NodeId> quantities_and_sides(const Model& model) {
  std::vector<NodeId> nodes;
  for (const Quantity& quantity : model.quantities()) nodes.push_back(quantity.node);
  for (const Limit& limit : model.limits())
    nodes.insert(nodes.end(), {limit.lesser, limit.greater});
  return nodes;
}

std::vector<NodeId> slice_figures(const Model& model) {
  std::vector<NodeId> nodes{model.effective_machinability()};
  if (const auto& bell = model.bell()) {
    nodes.insert(nodes.end(), {bell->peak_life, bell->peak_speed, bell->peak_feed,
                               bell->speed_width, bell->feed_width});
  }
  return nodes;
}

// Shares of the peak life whose regimes lie about evenly apart, out to `widths` from the peak.
std::vector<double> even_life_fractions(std::size_t count, double widths) {
  std::vector<double> fractions(count);
  for (std::size_t i = 0; i < count; ++i) {
    fractions[i] = std::exp(-std::pow(widths * i / (count - 1), 2));
  }
  return fractions;
}

std::vector<Regime> all_pairs(const std::vector<double>& speeds, const std::vector<double>& feeds) {
  std::vector<Regime> regimes;
  regimes.reserve(speeds.size() * feeds.size());
  for (const double feed : feeds) {
    for (const double speed : speeds) regimes.push_back({speed, feed});
  }
  return regimes;
}

std::vector<Regime> step_pairs(const Machine& machine, const MapWindow& window) {
  std::vector<double> speeds = machine.spindle_speed.steps;
  std::vector<double> feeds = machine.feed.steps;
  std::erase_if(speeds, [&](double speed) { return !window.speed.covers(speed); });
  std::erase_if(feeds, [&](double feed) { return !window.feed.covers(feed); });
  if (speeds.size() * feeds.size() > kMostStepPairs) return {};
  return all_pairs(speeds, feeds);
}

// `share` runs from 0 to 1 along the section.
Regime section_regime(const Landmarks& landmarks, const MapWindow& window, double share) {
  const std::optional<Regime>& optimum = landmarks.optimum;
  if (const std::optional<Bell>& bell = landmarks.bell) {
    const double widths =
        std::clamp(optimum ? 1.2 * std::sqrt(bell->decay(*optimum)) : 0, 2.0, 6.0);
    return CharacteristicLine(*bell).at_life_fraction(std::exp(-std::pow(widths * share, 2)));
  }
  if (optimum) return {optimum->spindle_speed * std::exp2(2 * share - 1), optimum->feed};
  const std::vector<double>& speeds = window.speed.values;
  return {speeds.front() * std::pow(speeds.back() / speeds.front(), share),
          window.feed.values[window.feed.values.size() / 2]};
}

std::vector<std::vector<Regime>> joined_sides(const std::vector<Tangency>& tangencies) {
  std::vector<std::vector<Regime>> lines;
  for (std::size_t first = 0; first < tangencies.size(); first += kLineSides * kLinePoints) {
    std::vector<Regime>& line = lines.emplace_back();
    for (std::size_t i = kLinePoints; i-- > 1;) line.push_back(tangencies[first + i].regime);
    for (std::size_t i = 0; i < kLinePoints; ++i) {
      line.push_back(tangencies[first + kLinePoints + i].regime);
    }
  }
  return lines;
}

// The logarithm of the sides' ratio where it has one: between cells, that is the straighter.
std::vector<double> room_of(const std::vector<double>& lesser, const std::vector<double>& greater) {
  bool positive = true;
  double largest = std::numeric_limits<double>::min();
  for (std::size_t i = 0; i < lesser.size(); ++i) {
    positive = positive && !(lesser[i] < 0 || greater[i] < 0 || lesser[i] + greater[i] == 0);
    const double size = std::abs(greater[i] - lesser[i]);
    if (std::isfinite(size)) largest = std::max(largest, size);
  }
  const auto vanishes = [](const std::vector<double>& side) {
    return std::none_of(side.begin(), side.end(), [](double value) { return value > 0; });
  };
  positive = positive && !vanishes(lesser) && !vanishes(greater);
  constexpr double kFar = 50;
  std::vector<double> room(lesser.size());
  for (std::size_t i = 0; i < room.size(); ++i) {
    const double value =
        positive ? std::log(greater[i] / lesser[i]) : (greater[i] - lesser[i]) / largest * kFar;
    room[i] = std::isnan(value) ? -1 : std::clamp(value, -kFar, kFar);
  }
  return room;
}

}  // namespace

SliceBuilder::SliceBuilder(const Model& model, const WindowOptions& options)
    : model_(model),
      options_(options),
      evaluator_(model, quantities_and_sides(model)),
      figures_(model.graph(), slice_figures(model)) {
  if (model.bell()) lines_.emplace(model, even_life_fractions(kLinePoints, 2));
}

Slice SliceBuilder::build(const Point& point, std::optional<Regime> optimum) {
  figures_.set_point(point);
  Landmarks landmarks{.optimum = optimum};
  if (model_.bell()) {
    landmarks.bell = {figures_[1], figures_[2], figures_[3], figures_[4], figures_[5]};
  } else {
    landmarks.polygon = feasible_polygon(model_, point);
  }

  Slice slice{.effective_machinability = figures_[0],
              .window = frame_window(model_, point, landmarks, options_)};
  fill_cells(point, slice);
  if (optimum) slice.optimum = evaluate(point, {*optimum});
  if (const auto& bell = landmarks.bell) {
    slice.peak = evaluate(point, {{bell->peak_speed, bell->peak_feed}});
    slice.response_lines = joined_sides(lines_->trace(point));
  }
  slice.steps = evaluate(point, step_pairs(model_.job().machine, slice.window));
  slice.section = evaluate(point, section_regimes(point, landmarks, slice.window));
  slice.polygon = clip_to_window(landmarks.polygon, slice.window);
  return slice;
}

// Even steps, and between two that disagree, the last regime that breaks no limit.
std::vector<Regime> SliceBuilder::section_regimes(const Point& point, const Landmarks& landmarks,
                                                  const MapWindow& window) {
  const auto at = [&](double share) { return section_regime(landmarks, window, share); };
  const auto holds = [&](double share) {
    return evaluator_.evaluate(point, at(share)).broken[0] == 0;
  };
  std::vector<Regime> regimes{at(0)};
  bool held = holds(0);
  for (std::size_t i = 1; i < kSectionPoints; ++i) {
    const double before = (i - 1.0) / (kSectionPoints - 1);
    const double share = i / (kSectionPoints - 1.0);
    if (holds(share) != held) {
      const double start = held ? before : share;
      double inside = start;
      double outside = held ? share : before;
      for (int halving = 0; halving < kBoundaryHalvings; ++halving) {
        const double middle = (inside + outside) / 2;
        (holds(middle) ? inside : outside) = middle;
      }
      if (inside != start) regimes.push_back(at(inside));
      held = !held;
    }
    regimes.push_back(at(share));
  }
  return regimes;
}

Outcomes SliceBuilder::evaluate_with_limits(const Point& point,
                                            const std::vector<Regime>& regimes) {
  std::vector<double> speeds(regimes.size()), feeds(regimes.size());
  for (std::size_t i = 0; i < regimes.size(); ++i) {
    speeds[i] = regimes[i].spindle_speed;
    feeds[i] = regimes[i].feed;
  }
  Outcomes outcomes = evaluator_.evaluate(Points::repeat(point, regimes.size()), speeds, feeds);

  const auto column = [&](const char* name) {
    return outcomes.values[&model_.quantity(name) - model_.quantities().data()].data();
  };
  const std::array of_part{column("cost"), column("part_time"), column("energy")};
  const std::array of_tool{column("tool_life"), column("tool_life_time")};
  for (std::size_t i = 0; i < regimes.size(); ++i) {
    outcomes.broken[i] |= model_.off_steps(speeds[i], feeds[i]);
    if ((outcomes.broken[i] & model_.backstop()) == 0) continue;
    for (double* values : of_part) values[i] = std::numeric_limits<double>::quiet_NaN();
    if (of_tool[0][i] >= kLeastShownLife) continue;
    for (double* values : of_tool) values[i] = std::numeric_limits<double>::quiet_NaN();
  }
  return outcomes;
}

Outcomes SliceBuilder::evaluate(const Point& point, const std::vector<Regime>& regimes) {
  Outcomes outcomes = evaluate_with_limits(point, regimes);
  outcomes.values.resize(model_.quantities().size());
  return outcomes;
}

void SliceBuilder::fill_cells(const Point& point, Slice& slice) {
  slice.cells =
      evaluate_with_limits(point, all_pairs(slice.window.speed.values, slice.window.feed.values));
  LimitMask broken = 0;
  for (const LimitMask mask : slice.cells.broken) broken |= mask;
  const std::size_t quantity_count = model_.quantities().size();
  slice.rooms.resize(model_.limits().size());
  for (std::size_t i = 0; i < slice.rooms.size(); ++i) {
    if (((broken >> i) & 1U) == 0) continue;
    const auto* const sides = &slice.cells.values[quantity_count + 2 * i];
    slice.rooms[i] = room_of(sides[0], sides[1]);
  }
  slice.cells.values.resize(quantity_count);
}

}  // namespace cutatlas
