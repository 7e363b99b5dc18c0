// A model at one point, or over the samples of a study, as an interval program.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/model.h"
#include "engine/optimum/interval/log_algebra.h"

namespace cutatlas {

// One lane of an inequality's left side: see `Enclosures`.
struct Enclosure {
  double low, high;
  Vec2 slope;
  double below, above;

  Enclosure(double least, double most, Vec2 tilt, double lower_plane, double upper_plane)
      : low(least), high(most), slope(tilt), below(lower_plane), above(upper_plane) {}
  Enclosure(const Enclosures* registers, const Inequality& of, std::size_t lane) {
    const Enclosures& value = registers[of.source];
    const auto turned = [&](const Enclosures::Lanes& same, const Enclosures::Lanes& opposite) {
      return of.sign > 0 ? same[lane] - of.border : of.border - opposite[lane];
    };
    low = value.low[lane] == HUGE_VAL ? HUGE_VAL : turned(value.low, value.high);
    high = turned(value.high, value.low);
    slope = {of.sign * value.slope_x[lane], of.sign * value.slope_y[lane]};
    below = turned(value.below, value.above);
    above = turned(value.above, value.below);
  }

  [[nodiscard]] bool may_be_undefined() const { return below == -HUGE_VAL && above == HUGE_VAL; }
  [[nodiscard]] double steepness() const { return std::abs(slope[0]) + std::abs(slope[1]); }
  [[nodiscard]] double value() const { return (below + above) / 2; }  // At the box's centre.
};

class IntervalModel {
 public:
  using Id = LogAlgebra::Id;

  // `graph` is the model's, or has more. A loss is made from `parts`.
  IntervalModel(const Model& model, const Graph& graph, std::span<const NodeId> parts);

  // Starts a program. Several points must differ only in their free inputs.
  void lower(const Points& samples);
  [[nodiscard]] Id part(std::size_t index) const { return values_[tape_.outputs()[index]]; }
  [[nodiscard]] std::array<Id, 2> sides(std::size_t limit);  // The lesser first.

  void add_limit(Id lesser, Id greater);
  void add_limits(LimitMask enabled);
  void finish(Id loss);  // The program can then run.

  // Gives the uncertain steps the samples from `first` on.
  void load_samples(std::size_t first);

  // The sides that a region keeps to, and then the limits.
  template <class Visit>
  bool all_inequalities(const Assumption* assumed, const Visit& visit) const {
    for (; assumed != nullptr; assumed = assumed->earlier) {
      if (!visit(algebra.program.side_of(*assumed))) return false;
    }
    return std::all_of(limits.begin(), limits.end(), visit);
  }

  // For a point in lane 0: the side of a seam that it is on, if that is not yet `assumed` and its
  // border is within `distance`.
  [[nodiscard]] std::optional<Assumption> side_near(const Enclosures* registers, std::uint32_t seam,
                                                    const Assumption* assumed,
                                                    double distance) const;

  // exp(at), but exactly a landmark that it touches.
  [[nodiscard]] Regime regime_at(Vec2 at) const;

  LogAlgebra algebra;
  Inequality loss;
  std::vector<Inequality> limits;

 private:
  struct SampleInput {
    std::size_t figure;
    std::uint32_t given;
  };

  IntervalModel(const Graph& graph, const std::vector<NodeId>& outputs);
  void compute_figures(const Points& samples);
  Id lower_figure(std::size_t figure);

  std::size_t part_count_ = 0;
  std::vector<bool> is_fixed_;               // Of each limit: the decisions do not enter it.
  Tape tape_;                                // The parts, then both sides of each limit.
  std::vector<std::uint32_t> figure_steps_;  // What its decision steps take from the others.
  BatchEvaluator figure_batch_;
  std::vector<std::vector<double>> figures_;
  std::vector<SampleInput> sample_inputs_;
  std::vector<Id> values_;  // Of the tape's steps.
  std::vector<std::uint32_t> outputs_;
};

}  // namespace cutatlas
