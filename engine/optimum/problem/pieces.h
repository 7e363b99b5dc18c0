// Cuts a model along its if, min, max and abs into pieces that are each smooth.
#pragma once

#include <optional>
#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

// lesser <= greater, with `margin` to spare, relative to their size.
struct Constraint {
  enum class Kind { limit, border, domain };

  Kind kind = Kind::limit;  // A limit, the border of a piece, or where a root or logarithm ends.
  NodeId lesser = 0, greater = 0;
  LimitMask owners = 0;  // The limits that it serves; it holds always if there are none.
  double margin = 0;
  std::optional<NodeId> peak{};  // Of a spindle's curve, which no piece is cut along.

  [[nodiscard]] bool applies(LimitMask enabled) const {
    return owners == 0 || (owners & enabled) != 0;
  }
};

struct Piece {
  NodeId life = 0, log_life = 0;
  std::vector<Constraint> constraints;  // The model's limits come first, in their order.
  bool smooth = true;                   // False where there were too many pieces to make them all.
};

// `graph` is a copy of the model's, and gains nodes.
[[nodiscard]] std::vector<Piece> split_into_pieces(const Model& model, Graph& graph);

// Both sides of each constraint, then the life and its logarithm.
[[nodiscard]] std::vector<NodeId> nodes_of(const Piece& piece);

}  // namespace cutatlas
