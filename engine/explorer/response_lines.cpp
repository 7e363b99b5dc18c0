#include "engine/explorer/response_lines.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace cutatlas {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
constexpr Tangency kNoTangency{{kNoValue, kNoValue}, kNoValue};

// A multiple of four, so that a response of one decision alone is met at the first try.
constexpr std::size_t kDirections = 12;
constexpr double kDirectionStep = 2 * std::numbers::pi / kDirections;

// Angles, in radians.
constexpr double kFineReach = 1e-4;  // A parabola through probes this near is true to about 1e-8.
constexpr double kSettled = 1e-7;
constexpr double kEdgeReach = 1e-2;  // A search that is this near an impossible regime gives up.

constexpr int kMostRounds = 64;

const auto kCompass = [] {
  std::array<std::array<double, 2>, kDirections> compass{};
  for (std::size_t i = 0; i < kDirections; ++i) {
    compass[i] = {std::cos(kDirectionStep * i), std::sin(kDirectionStep * i)};
  }
  return compass;
}();

std::array<double, 2> turned(double x, double y, double tangent) {
  const double shrink = 1 / std::sqrt(1 + tangent * tangent);
  return {(x - tangent * y) * shrink, (y + tangent * x) * shrink};
}

std::vector<NodeId> response_nodes(const Model& model) {
  std::vector<NodeId> nodes;
  for (const Quantity* response : line_responses(model)) nodes.push_back(response->node);
  return nodes;
}

std::array<NodeId, 5> bell_figures(const BellNodes& bell) {
  return {bell.peak_life, bell.peak_speed, bell.peak_feed, bell.speed_width, bell.feed_width};
}

// Both sides look for a least value: of the response, or of its negative.
double sign_of_line(std::size_t line) { return line % kLineSides == 0 ? 1 : -1; }

}  // namespace

std::vector<const Quantity*> line_responses(const Model& model) {
  std::vector<const Quantity*> responses;
  if (!model.bell()) return responses;
  for (const char* name : {"thrust", "torque", "temperature"}) {
    const Quantity* response = model.find_quantity(name);
    if (response && model.graph().on_decisions(response->node)) responses.push_back(response);
  }
  return responses;
}

ResponseLines::ResponseLines(const Model& model, std::span<const double> life_fractions)
    : responses_(response_nodes(model)),
      bell_evaluator_(model.graph(), bell_figures(model.bell().value())),
      batch_(model.graph(), responses_),
      probed_(responses_.size()) {
  for (const double fraction : life_fractions) radii_.push_back(std::sqrt(-std::log(fraction)));
}

const std::vector<Tangency>& ResponseLines::trace(const Point& point) {
  bell_evaluator_.set_point(point);
  const ScalarEvaluator& figures = bell_evaluator_;
  bell_ = {figures[0], figures[1], figures[2], figures[3], figures[4]};
  const std::size_t line_count = responses_.size() * kLineSides;
  tangencies_.assign(line_count * radii_.size(), kNoTangency);

  start_searches(point);
  std::vector<double> at_peak;
  at_peak.reserve(probed_.size());
  for (const std::vector<double>& values : probed_) at_peak.push_back(values.back());

  for (int round = 0; round < kMostRounds && !searches_.empty(); ++round) {
    speeds_.clear();
    feeds_.clear();
    for (const Search& search : searches_) {
      const auto [before_x, before_y] = turned(search.x, search.y, -search.reach);
      const auto [after_x, after_y] = turned(search.x, search.y, search.reach);
      add_probe(search.radius, before_x, before_y);
      add_probe(search.radius, search.x, search.y);
      add_probe(search.radius, after_x, after_y);
    }
    evaluate_probes(point);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < searches_.size(); ++i) {
      if (advance(searches_[i], 3 * i)) searches_[kept++] = searches_[i];
    }
    searches_.resize(kept);
  }
  for (std::size_t line = 0; line < line_count; ++line) {
    drop_dominated(at_peak[line / kLineSides], line);
  }
  return tangencies_;
}

void ResponseLines::add_probe(double radius, double x, double y) {
  speeds_.push_back(bell_.peak_speed + radius * x * bell_.speed_width);
  feeds_.push_back(bell_.peak_feed + radius * y * bell_.feed_width);
}

void ResponseLines::evaluate_probes(const Point& point) {
  for (std::vector<double>& values : probed_) values.resize(speeds_.size());
  for (std::size_t first = 0; first < speeds_.size(); first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, speeds_.size() - first);
    batch_.run(Points::repeat(point, count), {&speeds_[first], count}, {&feeds_[first], count});
    for (std::size_t response = 0; response < probed_.size(); ++response) {
      const Column values = batch_[response];
      for (std::size_t i = first; i < first + count; ++i) {
        probed_[response][i] = speeds_[i] > 0 && feeds_[i] > 0 ? values[i - first] : kNoValue;
      }
    }
  }
}

// One pass round every contour serves all responses and both sides. The last probe is the peak.
void ResponseLines::start_searches(const Point& point) {
  speeds_.clear();
  feeds_.clear();
  for (const double radius : radii_) {
    for (const auto& [x, y] : kCompass) add_probe(radius, x, y);
  }
  add_probe(0, 0, 0);
  evaluate_probes(point);

  searches_.clear();
  for (std::size_t place = 0; place < tangencies_.size(); ++place) {
    const std::size_t line = place / radii_.size();
    const std::size_t contour = place % radii_.size();
    const double* const values = &probed_[line / kLineSides][contour * kDirections];
    std::size_t best = kDirections;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < kDirections; ++i) {
      const double value = sign_of_line(line) * values[i];
      best = value < least ? i : best;
      least = value < least ? value : least;
    }
    if (best == kDirections) continue;
    if (radii_[contour] == 0) {
      tangencies_[place] = {{bell_.peak_speed, bell_.peak_feed}, values[best]};
      continue;
    }
    // Level neighbours are the mark of a response of one decision alone: only confirm it.
    const double before = values[(best + kDirections - 1) % kDirections];
    const double after = values[(best + 1) % kDirections];
    const bool level = std::abs(before - after) < kSettled * std::abs(before - values[best]);
    searches_.push_back({place, radii_[contour], kCompass[best][0], kCompass[best][1],
                         level ? kFineReach : kDirectionStep / 2});
  }
}

// Walks to a better neighbour, or else to the foot of the parabola through the three probes.
bool ResponseLines::advance(Search& search, std::size_t first_probe) {
  const std::size_t line = search.place / radii_.size();
  const double* const values = &probed_[line / kLineSides][first_probe];
  const double before = sign_of_line(line) * (values[0] - values[1]);
  const double after = sign_of_line(line) * (values[2] - values[1]);
  double turn = 0;
  if (before < 0 || after < 0) {
    turn = before < 0 && !(after < before) ? -search.reach : search.reach;
    search.reach = std::min(1.5 * search.reach, kDirectionStep / 2);
  } else if (!std::isfinite(before + after)) {
    search.reach /= 4;
    return search.reach > kEdgeReach;
  } else {
    if (before + after > 0) turn = search.reach * (before - after) / (2 * (before + after));
    if (search.reach <= kFineReach && std::abs(turn) < kSettled) {
      tangencies_[search.place] = {{speeds_[first_probe + 1], feeds_[first_probe + 1]}, values[1]};
      return false;
    }
    search.reach = std::min(search.reach / 2, std::max(std::abs(turn), kFineReach));
  }
  const auto [x, y] = turned(search.x, search.y, turn);
  search.x = x;
  search.y = y;
  return true;
}

// Past a hill or a hollow of the response, a contour nearer the peak already gives the same value.
void ResponseLines::drop_dominated(double peak_response, std::size_t line) {
  double reached = sign_of_line(line) * peak_response;
  for (std::size_t contour = 0; contour < radii_.size(); ++contour) {
    Tangency& tangency = tangencies_[line * radii_.size() + contour];
    const double value = sign_of_line(line) * tangency.response;
    if (radii_[contour] > 0 && value >= reached) tangency = kNoTangency;
    reached = std::fmin(reached, value);
  }
}

}  // namespace cutatlas
