// Cuts a model along its if, min, max and abs into pieces for the fast paths.
#pragma once

#include <optional>
#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

// A law may jump at a border, so an optimum there must stay on its own side: by enough to outlast
// rounding, and on the open side of a comparison by enough to outlast printing.
constexpr double kClosedMargin = 1e-12;
constexpr double kOpenMargin = 1e-7;

// lesser <= greater, with `margin` to spare, relative to their size.
struct Constraint {
  enum class Kind { limit, border };

  Kind kind = Kind::limit;  // A limit, or the border of a piece.
  NodeId lesser = 0, greater = 0;
  LimitMask owners = 0;  // The limits that it serves; it holds always if there are none.
  double margin = 0;
  std::optional<NodeId> peak{};  // Of a spindle's curve, which no piece is cut along.

  [[nodiscard]] bool applies(LimitMask enabled) const {
    return owners == 0 || (owners & enabled) != 0;
  }
};

struct Piece {
  NodeId life = 0;
  std::vector<Constraint> constraints;  // The model's limits come first, in their order.
};

[[nodiscard]] Piece whole_piece(const Model& model);

// The whole, where the pieces would be too many. `graph` is a copy of the model's, and gains nodes.
[[nodiscard]] std::vector<Piece> split_into_pieces(const Model& model, Graph& graph);

// Both sides of each constraint, then the life.
[[nodiscard]] std::vector<NodeId> nodes_of(const Piece& piece);

}  // namespace cutatlas
