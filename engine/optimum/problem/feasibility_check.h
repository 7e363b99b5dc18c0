// The one check that every answer must pass: the job's own formulas, whole, at that regime.
#pragma once

#include <array>
#include <span>

#include "engine/formula/batch_evaluator.h"
#include "engine/optimum/problem/analysis.h"

namespace cutatlas {

struct Verdict {
  double criterion, life, objective;
  LimitMask broken, binding;
};

class FeasibilityCheck {
 public:
  // It also computes `figures`, which are free of the decisions and share much of its work.
  FeasibilityCheck(const Analysis& analysis, std::span<const NodeId> figures);

  // At most `BatchEvaluator::kLanes` points.
  void set_points(const Points& points) { batch_.set_points(points); }
  void hear(std::size_t count, std::span<const double> spindle_speed, std::span<const double> feed);

  [[nodiscard]] const BatchEvaluator& figures() const { return batch_; }

  // Of all the lanes of the last hearing.
  [[nodiscard]] bool finds_nothing_broken(std::size_t count) const;
  [[nodiscard]] Column life() const { return columns_[1]; }
  [[nodiscard]] Column objective() const { return columns_[2]; }
  [[nodiscard]] const LimitMask* binding() const { return binding_.data(); }

  [[nodiscard]] Verdict operator[](std::size_t lane) const {
    return {columns_[0][lane], columns_[1][lane], columns_[2][lane], broken_[lane], binding_[lane]};
  }

 private:
  std::size_t limit_count_, figure_count_;
  BatchEvaluator batch_;
  std::array<Column, 3> columns_;
  alignas(64) std::array<LimitMask, BatchEvaluator::kLanes> broken_{}, binding_{};
};

}  // namespace cutatlas
