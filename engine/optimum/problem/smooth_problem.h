// One piece at one point, as smooth functions of x = ln n and y = ln S with exact gradients.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/formula/scalar_evaluator.h"
#include "engine/optimum/problem/analysis.h"
#include "engine/optimum/problem/plane.h"

namespace cutatlas {

struct Graded {
  double value = 0;
  Vec2 slope{};
};

// What a search minimises: per_wear / life + per_time / feed rate, at no less than a feed rate.
struct Goal {
  double per_wear = 0, per_time = 0;
  std::optional<double> least_log_rate;

  [[nodiscard]] Graded log_criterion(const Graded& log_life, Vec2 at) const;
};

enum class Scaling { logs_of_products, plain };

class SmoothProblem {
 public:
  SmoothProblem(const Analysis& analysis, const AnalysedPiece& piece);

  void set_point(const Point& point, LimitMask enabled, const Goal& goal);

  // Fixes each constraint's scale by its size here, so that all are of order 1 nearby.
  void scale_at(Vec2 at, Scaling scaling = Scaling::logs_of_products);
  void move_to(Vec2 at);

  [[nodiscard]] const Graded& objective() const { return objective_; }  // ln of the criterion.
  [[nodiscard]] const std::vector<Graded>& constraints() const { return constraints_; }  // <= 0
  [[nodiscard]] double worst_excess() const;
  [[nodiscard]] Graded log_life() const { return output(value_count_ - 1); }

  // Of any constraint of the piece, in its own units.
  [[nodiscard]] Graded lesser(std::size_t constraint) const { return output(2 * constraint); }
  [[nodiscard]] Graded greater(std::size_t constraint) const { return output(2 * constraint + 1); }

 private:
  struct Scale {
    std::size_t constraint = 0;
    bool is_product = false;  // Neither side is a sum, so logarithms make it nearly straight.
    bool in_logs = false;
    double size = 1;
  };

  [[nodiscard]] Graded output(std::size_t index) const;
  [[nodiscard]] Graded excess(const Scale& scale) const;

  const Graph& graph_;
  const AnalysedPiece& piece_;
  std::size_t value_count_;
  ScalarEvaluator evaluator_;
  Goal goal_;
  std::vector<Scale> scales_;
  Vec2 at_{};
  Graded objective_;
  std::vector<Graded> constraints_;
};

}  // namespace cutatlas
