#include "engine/optimum/global/seed_grid.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace cutatlas {
namespace {

constexpr std::size_t kCellsAcross = 48;  // On each of two free decisions,
constexpr std::size_t kCellsAlong = 512;  // and on one alone.
constexpr double kUnusable = std::numeric_limits<double>::max();

}  // namespace

SeedGrid::SeedGrid(const Analysis& analysis, const AnalysedPiece& piece)
    : piece_(piece), batch_(analysis.graph, piece.excesses) {}

Vec2 SeedGrid::place(std::size_t cell) const {
  const std::size_t row = cell / shape_[1];
  const double x =
      std::min(window_.high[0], window_.low[0] + spacing_[0] * static_cast<double>(row));
  if (log_rate_) return {x, *log_rate_ - x};
  return {x, std::min(window_.high[1],
                      window_.low[1] + spacing_[1] * static_cast<double>(cell % shape_[1]))};
}

void SeedGrid::sweep(const Point& point, LimitMask enabled, const Goal& goal,
                     const Window& window) {
  window_ = window;
  log_rate_ = goal.least_log_rate;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto is_free = [&](std::size_t i) {
      return window.low[i] < window.high[i] && !(i == 1 && log_rate_);
    };
    shape_[axis] = !is_free(axis) ? 1 : is_free(1 - axis) ? kCellsAcross : kCellsAlong;
    spacing_[axis] = (window.high[axis] - window.low[axis]) /
                     static_cast<double>(std::max<std::size_t>(1, shape_[axis] - 1));
  }
  const std::size_t cells = shape_[0] * shape_[1];
  speeds_.resize(cells);
  feeds_.resize(cells);
  for (std::size_t column = 0; column < shape_[1]; ++column)
    feeds_[column] = std::exp(place(column)[1]);
  for (std::size_t first = 0; first < cells; first += shape_[1]) {
    std::fill_n(&speeds_[first], shape_[1], std::exp(place(first)[0]));
    if (first > 0) std::copy_n(feeds_.begin(), shape_[1], &feeds_[first]);
    if (log_rate_) feeds_[first] = std::exp(place(first)[1]);
  }
  batch_.set_points(Points::repeat(point));
  criteria_.resize(cells);
  excesses_.assign(cells, 0);
  for (std::size_t first = 0; first < cells; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, cells - first);
    batch_.set_regimes(count, {&speeds_[first], count}, {&feeds_[first], count});
    judge_lanes(first, count, enabled, goal);
  }
}

void SeedGrid::judge_lanes(std::size_t first, std::size_t count, LimitMask enabled,
                           const Goal& goal) {
  double* const excesses = &excesses_[first];
  for (std::size_t i = 0; i < piece_.constraints.size(); ++i) {
    if (!piece_.constraints[i].applies(enabled)) continue;
    apply_to_columns(Op::max, {excesses, false}, batch_[i], {}, count, excesses);
  }
  const Column life = batch_[piece_.constraints.size()];

  for (std::size_t lane = 0; lane < count; ++lane) {
    const double rate = speeds_[first + lane] * feeds_[first + lane];
    const double wear = goal.per_wear == 0 ? 0
                        : life[lane] > 0   ? goal.per_wear / life[lane]
                                           : kUnusable;
    criteria_[first + lane] = std::min(kUnusable, wear + goal.per_time / rate);

    if (std::isnan(excesses[lane])) excesses[lane] = kUnusable;
  }
}

std::vector<SeedGrid::Seed> SeedGrid::seeds(bool feasible) const {
  std::vector<Seed> found;
  const auto [rows, columns] = shape_;
  for (std::size_t row = 0, cell = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column, ++cell) {
      const double excess = excesses_[cell];
      if ((excess == 0) != feasible || excess == kUnusable) continue;
      double promise = criteria_[cell];
      bool beaten = false;
      for (std::size_t i = row - (row > 0 ? 1 : 0); i < std::min(rows, row + 2) && !beaten; ++i) {
        for (std::size_t j = column - (column > 0 ? 1 : 0); j < std::min(columns, column + 2);
             ++j) {
          const std::size_t other = i * columns + j;
          promise = std::min(promise, criteria_[other]);
          beaten = beaten || excesses_[other] < excess ||
                   (excesses_[other] == excess &&
                    std::pair(criteria_[other], other) < std::pair(criteria_[cell], cell));
        }
      }
      if (!beaten)
        found.push_back({place(cell), std::log(criteria_[cell]), std::log(promise), excess});
    }
  }
  std::stable_sort(found.begin(), found.end(), [](const Seed& a, const Seed& b) {
    return std::pair(a.excess, a.log_criterion) < std::pair(b.excess, b.log_criterion);
  });
  return found;
}

Window SeedGrid::window_around(Vec2 at, double cells) const {
  return {moved(at, spacing_, -cells), moved(at, spacing_, cells)};
}

Window SeedGrid::window_below(double log_criterion, Vec2 also) const {
  Window window = window_around(also, 1);
  const double level = std::exp(log_criterion);
  for (std::size_t cell = 0; cell < criteria_.size(); ++cell) {
    if (criteria_[cell] >= level) continue;
    const Window near = window_around(place(cell), 1);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      window.low[axis] = std::min(window.low[axis], near.low[axis]);
      window.high[axis] = std::max(window.high[axis], near.high[axis]);
    }
  }
  return window;
}

bool SeedGrid::are_near(Vec2 a, Vec2 b, double cells) const {
  return std::abs(a[0] - b[0]) <= cells * spacing_[0] &&
         std::abs(a[1] - b[1]) <= cells * spacing_[1];
}

}  // namespace cutatlas
