// The cells of a surface. No array needs alignment or padding.
#pragma once

#include <cstddef>

#include "kernels/cells/cell_block.h"

namespace cutatlas {

// Where `life` is below `least`, a cell holds `instead`. NaN is not below anything.
struct LifeRule {
  CellProduct life;
  double least = 1;
  double instead = 0;
};

// Sums are taken in double precision and rounded once, so a factor may lie far outside the range of
// a float. `rule` may be null.
void store_sums(const CellSum& sum, const LifeRule* rule, const CellBlock& block, float* out);
void store_sums(const CellSum& sum, const LifeRule* rule, const CellBlock& block, double* out);

// Rounds to `kept` bits after the leading one, fewer than the type has: the relative error of a
// normal number is at most 2^-(kept + 1). Infinities and NaN stay as they are.
void round_mantissas(float* values, std::size_t count, int kept);
void round_mantissas(double* values, std::size_t count, int kept);

}  // namespace cutatlas
