// Walks the rows of a block of cells in vectors.
// Highway includes this file once for each target, hence the guard that toggles.
#if defined(CUTATLAS_KERNELS_CELL_BLOCK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_CELL_BLOCK_INL_H
#undef CUTATLAS_KERNELS_CELL_BLOCK_INL_H
#else
#define CUTATLAS_KERNELS_CELL_BLOCK_INL_H
#endif

#include <hwy/highway.h>

#include <cstddef>

#include "kernels/cells/cell_block.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Calls body(d) with the widest tag of T whose vectors fit in `count` lanes.
template <class T, class Body>
HWY_INLINE void with_tag_for(std::size_t count, const Body& body) {
  if (count >= hn::Lanes(hn::ScalableTag<T>())) return body(hn::ScalableTag<T>());
  if (count >= 2) return body(hn::CappedTag<T, 2>());
  if (count == 1) body(hn::CappedTag<T, 1>());
}

// Calls body(i) for vectors that cover [first, end), which holds at least one. The last may overlap
// the one before it, so doing a lane twice must do no harm.
template <class D, class Body>
HWY_INLINE void cover(D d, std::size_t first, std::size_t end, const Body& body) {
  const std::size_t last = end - hn::Lanes(d);
#pragma GCC unroll 2
  for (std::size_t i = first; i < last; i += hn::Lanes(d)) body(i);
  body(last);
}

// The first `kTerms` terms of a sum along one row.
template <std::size_t kTerms, class D>
class RowSum {
 public:
  HWY_INLINE RowSum(const CellProduct* terms, std::size_t row, std::size_t first_column) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kTerms; ++k) {
      of_row_[k] = hn::Set(D(), terms[k].of_row[row]);
      of_column_[k] = terms[k].of_column + first_column;
    }
  }

  HWY_INLINE hn::Vec<D> at(std::size_t column) const {
    hn::Vec<D> sum = of_row_[0] * hn::LoadU(D(), of_column_[0] + column);
#pragma GCC unroll 4
    for (std::size_t k = 1; k < kTerms; ++k) {
      sum = hn::MulAdd(of_row_[k], hn::LoadU(D(), of_column_[k] + column), sum);
    }
    return sum;
  }

 private:
  hn::Vec<D> of_row_[kTerms];
  const double* of_column_[kTerms];
};

// Calls body(terms), with the sum's number of terms as a constant.
template <class Body>
HWY_INLINE void with_term_count(const CellSum& sum, const Body& body) {
  static_assert(CellSum::kMostTerms == 3);
  if (sum.count == 1) return body(std::integral_constant<std::size_t, 1>());
  if (sum.count == 2) return body(std::integral_constant<std::size_t, 2>());
  body(std::integral_constant<std::size_t, 3>());
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
