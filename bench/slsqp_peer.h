// The peer for the optimum benchmarks: NLopt's SLSQP, used as well as a specialist would use it.
// The problem is coded by hand, variables and objective are scaled to order 1, gradients are exact,
// one optimiser object serves every problem, and it stops at about the accuracy that we promise.
#pragma once

#include <nlopt.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "engine/optimum/exact/characteristic_line.h"
#include "engine/optimum/problem/plane.h"

namespace cutatlas {

// Least per_wear / life + per_time / (n S), in the logarithms of n and S relative to `start`.
struct PeerProblem {
  double per_wear = 0, per_time = 0;
  std::optional<Bell> bell;  // Or else the life is exp(log_life) n^life_powers[0] S^life_powers[1].
  double log_life = 0;
  Vec2 life_powers{};
  std::vector<HalfPlane> rows;  // In ln n and ln S.
  Box box{{1e-3, 1e-6}, {1e6, 1e2}};
  Regime start;
};

class SlsqpPeer {
 public:
  explicit SlsqpPeer(std::size_t row_count = 0) : optimiser_(nlopt_create(NLOPT_LD_SLSQP, 2)) {
    nlopt_set_min_objective(optimiser_, objective, this);
    const std::vector<double> tolerances(row_count, 1e-9);
    if (row_count > 0)
      nlopt_add_inequality_mconstraint(optimiser_, row_count, rows, this, tolerances.data());
    nlopt_set_xtol_abs1(optimiser_, 1e-6);
    nlopt_set_maxeval(optimiser_, 200);
  }
  SlsqpPeer(const SlsqpPeer&) = delete;
  SlsqpPeer& operator=(const SlsqpPeer&) = delete;
  ~SlsqpPeer() { nlopt_destroy(optimiser_); }

  struct Result {
    Regime regime;
    double criterion;
  };

  Result solve(const PeerProblem& problem) {
    problem_ = &problem;
    origin_ = {std::log(problem.start.spindle_speed), std::log(problem.start.feed)};
    const std::array<HalfPlane, 4> sides = problem.box.sides();
    const Vec2 low{-sides[0].bound - origin_[0], -sides[2].bound - origin_[1]};
    const Vec2 high{sides[1].bound - origin_[0], sides[3].bound - origin_[1]};
    nlopt_set_lower_bounds(optimiser_, low.data());
    nlopt_set_upper_bounds(optimiser_, high.data());
    Vec2 at{};
    double value = 0;
    nlopt_optimize(optimiser_, at.data(), &value);
    return {{std::exp(origin_[0] + at[0]), std::exp(origin_[1] + at[1])}, std::exp(value)};
  }

 private:
  static double objective(unsigned /*size*/, const double* at, double* gradient, void* self) {
    const auto& peer = *static_cast<const SlsqpPeer*>(self);
    const PeerProblem& problem = *peer.problem_;
    const Vec2 logs{peer.origin_[0] + at[0], peer.origin_[1] + at[1]};
    double wear = problem.per_wear;
    Vec2 life_slope = problem.life_powers;
    if (const std::optional<Bell>& bell = problem.bell) {
      const double speed = std::exp(logs[0]) / bell->speed_width;
      const double feed = std::exp(logs[1]) / bell->feed_width;
      const double u = speed - bell->peak_speed / bell->speed_width;
      const double w = feed - bell->peak_feed / bell->feed_width;
      wear *= std::exp(std::fmin(u * u + w * w, 600)) / bell->peak_life;
      life_slope = {-2 * u * speed, -2 * w * feed};
    } else {
      wear *= std::exp(-problem.log_life - dot(problem.life_powers, logs));
    }
    const double time = problem.per_time * std::exp(-logs[0] - logs[1]);
    for (std::size_t i = 0; i < 2 && gradient != nullptr; ++i)
      gradient[i] = -(wear * life_slope[i] + time) / (wear + time);
    return std::log(wear + time);
  }

  static void rows(unsigned count, double* results, unsigned /*size*/, const double* at,
                   double* gradients, void* self) {
    const auto& peer = *static_cast<const SlsqpPeer*>(self);
    for (std::size_t r = 0; r < count; ++r) {
      const HalfPlane& row = peer.problem_->rows[r];
      results[r] = dot(row.normal, {peer.origin_[0] + at[0], peer.origin_[1] + at[1]}) - row.bound;
      for (std::size_t i = 0; i < 2 && gradients != nullptr; ++i)
        gradients[2 * r + i] = row.normal[i];
    }
  }

  nlopt_opt optimiser_;
  const PeerProblem* problem_ = nullptr;
  Vec2 origin_{};
};

}  // namespace cutatlas
