#include "engine/optimum/global/polish.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/optimum/problem/analysis.h"

namespace cutatlas {
namespace {

constexpr double kNudge = 1e-6;      // For second derivatives from first ones.
constexpr double kLevel = 1e-13;     // A slope under this is rounding.
constexpr double kLeastBend = 1e-9;  // Lets a step stay put along a level valley.

// A function to second order.
struct Quadratic {
  double value = 0;
  Vec2 slope{};
  std::array<Vec2, 2> bend{};

  [[nodiscard]] Vec2 slope_after(Vec2 step) const {
    return {slope[0] + dot(bend[0], step), slope[1] + dot(bend[1], step)};
  }
};

// Lanes 1 and 2 are nudged along the axes. A row is scaled so that its value is a distance.
Quadratic quadratic_of(const Enclosures* registers, const Inequality& inequality, double scale) {
  const Enclosure here(registers, inequality, 0);
  const auto change = [&](std::size_t axis) {
    const Vec2 there = Enclosure(registers, inequality, axis + 1).slope;
    return moved({0, 0}, moved(there, here.slope, -1), scale / kNudge);
  };
  return {here.value() * scale, moved({0, 0}, here.slope, scale), {change(0), change(1)}};
}

// The loss's quadratic programme under the rows' tangents, by trying each set of binding rows.
class NewtonStep {
 public:
  NewtonStep(const Quadratic& loss, const std::vector<Quadratic>& rows)
      : loss_(loss), rows_(rows) {}

  [[nodiscard]] std::optional<Vec2> find() const {
    if (const std::optional<Vec2> step = inside(); allows(step)) return step;
    for (const Quadratic& row : rows_) {
      if (const std::optional<Vec2> step = along(row); allows(step)) return step;
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (const std::optional<Vec2> step = corner(rows_[i], rows_[j]); allows(step)) return step;
      }
    }
    return std::nullopt;
  }

 private:
  static double unless_level(double slope) { return std::abs(slope) < kLevel ? 0 : slope; }

  [[nodiscard]] bool allows(const std::optional<Vec2>& step) const {
    return step && dot(*step, *step) < 1 &&
           std::all_of(rows_.begin(), rows_.end(), [&](const Quadratic& row) {
             return row.value + dot(row.slope, *step) <= 1e-11;
           });
  }

  [[nodiscard]] std::optional<Vec2> inside() const {
    const Vec2 first = moved(loss_.bend[0], {1, 0}, kLeastBend);
    const Vec2 second = moved(loss_.bend[1], {0, 1}, kLeastBend);
    const Vec2 slope{unless_level(loss_.slope[0]), unless_level(loss_.slope[1])};
    if (!(first[0] > 0 && cross(first, second) > 0)) return std::nullopt;
    return moved({0, 0}, {cross(second, slope), cross(slope, first)}, 1 / cross(first, second));
  }

  [[nodiscard]] std::optional<Vec2> along(const Quadratic& row) const {
    const Vec2 way{-row.slope[1], row.slope[0]};
    const double weight = std::max(0.0, -dot(loss_.slope, row.slope));
    Quadratic lagrangian = loss_;
    for (std::size_t axis = 0; axis < 2; ++axis)
      lagrangian.bend[axis] = moved(loss_.bend[axis], row.bend[axis], weight);
    const double bend =
        way[0] * dot(lagrangian.bend[0], way) + way[1] * dot(lagrangian.bend[1], way) + kLeastBend;
    const Vec2 onto = moved({0, 0}, row.slope, -row.value);
    const double slope = unless_level(dot(lagrangian.slope_after(onto), way));
    if (!(bend > 0) && slope != 0) return std::nullopt;
    const Vec2 step = moved(onto, way, slope == 0 ? 0 : -slope / bend);
    return dot(lagrangian.slope_after(step), row.slope) <= kLevel ? std::optional(step)
                                                                  : std::nullopt;
  }

  [[nodiscard]] std::optional<Vec2> corner(const Quadratic& a, const Quadratic& b) const {
    const double turn = cross(a.slope, b.slope);
    if (!(std::abs(turn) > 1e-9)) return std::nullopt;
    const Vec2 step{(b.value * a.slope[1] - a.value * b.slope[1]) / turn,
                    (a.value * b.slope[0] - b.value * a.slope[0]) / turn};
    const Vec2 slope = loss_.slope_after(step);
    const double doubt = kLevel + std::min(1e-3, std::sqrt(dot(step, step)));  // The rows' bend.
    const bool held =
        cross(b.slope, slope) / turn >= -doubt && cross(slope, a.slope) / turn >= -doubt;
    return held ? std::optional(step) : std::nullopt;
  }

  const Quadratic& loss_;
  const std::vector<Quadratic>& rows_;
};

}  // namespace

std::optional<Vec2> polish(Landscape& landscape, Vec2 start, const Assumption* assumed,
                           std::array<bool, 2> held, double open_clearance) {
  constexpr int kMostSteps = 16;
  constexpr double kNear = 1;
  const std::array clearances{0.0, kClosedMargin, open_clearance};  // By `Inequality::Edge`.
  const IntervalModel& model = landscape.model;
  std::vector<Quadratic> rows;
  Vec2 at = start;
  for (int round = 0; round < kMostSteps; ++round) {
    const Vec2 right{at[0] + (held[0] ? 0 : kNudge), at[1]};
    const Vec2 up{at[0], at[1] + (held[1] ? 0 : kNudge)};
    const std::array<Region, 3> points{
        {{at, at, assumed}, {right, right, assumed}, {up, up, assumed}}};
    const Enclosures* registers = landscape.survey(points);
    rows.clear();
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const double side : {-1.0, 1.0}) {
        const double value = held[axis] ? 0 : side * at[axis] - kReach;
        if (value > -kNear) rows.push_back({value, axis == 0 ? Vec2{side, 0} : Vec2{0, side}});
      }
    }
    model.all_inequalities(assumed, [&](const Inequality& inequality) {
      const Vec2 slope = Enclosure(registers, inequality, 0).slope;
      Quadratic row = quadratic_of(registers, inequality, 1 / std::sqrt(dot(slope, slope)));
      row.value += clearances[static_cast<std::size_t>(inequality.edge)];
      if (std::isfinite(row.value) && row.value > -kNear) rows.push_back(row);
      return true;
    });
    const double unit = landscape.unit(Enclosure(registers, model.loss, 0).value());
    const Quadratic loss = quadratic_of(registers, model.loss, 1 / unit);
    const std::optional<Vec2> step = NewtonStep(loss, rows).find();
    if (!step) return std::nullopt;
    for (std::size_t axis = 0; axis < 2; ++axis) at[axis] += held[axis] ? 0 : (*step)[axis];
    if (dot(*step, *step) < 1e-19) return at;
  }
  return std::nullopt;
}

}  // namespace cutatlas
