// The signs that a formula's parts are sure to have wherever the model holds.
#pragma once

#include <vector>

#include "engine/formula/expr.h"
#include "engine/job/grid.h"

namespace cutatlas {

class Signs {
 public:
  explicit Signs(const Grid& grid) : grid_(grid) {}

  // 1 or -1 in place of a figure whose sign is known, or else the figure itself.
  [[nodiscard]] Expr sign_or_self(Expr figure);

 private:
  [[nodiscard]] int sign_of(const Node& node) const;

  const Grid& grid_;
  std::vector<int> known_;  // For each node of one graph; 0 where it is not.
};

}  // namespace cutatlas
