// What the solvers need to know of a model, worked out once and then shared.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/model/model.h"
#include "engine/optimum/problem/pieces.h"

namespace cutatlas {

// Decisions are sought from exp(-kReach) to exp(kReach). An optimum beyond kFarthest, or below its
// reciprocal, was only stopped by that: the problem is unbounded.
constexpr double kReach = 30;
constexpr double kFarthest = 1e9;

[[nodiscard]] inline bool is_within_reach(Regime regime) {
  return std::max(regime.spindle_speed, regime.feed) < kFarthest &&
         std::min(regime.spindle_speed, regime.feed) > 1 / kFarthest;
}

// A lower criterion wins, and between equal ones the longer life.
[[nodiscard]] inline bool is_better(double criterion, double life, double other_criterion,
                                    double other_life) {
  constexpr double kTie = 1 + 1e-12;
  return criterion * kTie < other_criterion ||
         (criterion <= other_criterion * kTie && life > other_life);
}

// The constraints of a piece that the fast paths understand. All nodes are free of the decisions.
struct Structure {
  enum Side { kSpeedLow, kSpeedHigh, kFeedLow, kFeedHigh, kLifeLow, kMinutesLow, kSideCount };

  struct Bound {
    std::size_t constraint;
    Side side;
    NodeId value;
  };
  struct Row {  // a ln n + b ln S <= c
    std::size_t constraint;
    NodeId a, b, c;
  };
  struct PowerLife {  // factor n^speed_power S^feed_power
    NodeId factor, speed_power, feed_power;
  };

  std::vector<Bound> bounds;
  std::vector<Row> rows;
  std::vector<Row> curves;  // With the logarithm of the limit's curve added to c.
  std::optional<PowerLife> power_life;
  LimitMask curved = 0;  // The limits that are not half-planes.
};

struct AnalysedPiece : Piece {
  Structure structure;
  NodeId criterion = 0;       // By the piece's own law, also outside the piece.
  NodeId at_open_border = 0;  // Not 0 where a regime keeps just `kOpenMargin` from one.
};

struct Analysis {
  Analysis(const Model& source, Objective goal, bool use_structure);

  const Model& model;
  Objective objective;
  Criterion weights;     // For the fast paths.
  Graph graph;           // The model's, and more.
  NodeId criterion = 0;  // per_wear / life + per_time / feed_rate: what is minimised.
  bool structured;       // Whether those may solve it.
  std::vector<AnalysedPiece> pieces;
};

}  // namespace cutatlas
