#include "kernels/cells/cell_masks.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cells/cell_masks.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/cells/cell_block-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

template <std::size_t kTerms, class D>
HWY_NOINLINE void mark_rows(D d, const CellSum sum, const double* bound_of_row, std::uint64_t bit,
                            const CellBlock block, std::uint64_t* masks) {
  const hn::RebindToUnsigned<D> bits;
  const auto mark = hn::Set(bits, bit);
  for (std::size_t slice = 0, row = 0; slice < block.slices; ++slice) {
    for (std::size_t i = 0; i < block.rows; ++i, ++row, masks += block.columns) {
      const RowSum<kTerms, D> value(sum.terms.data(), row, slice * block.columns);
      const hn::Vec<D> bound = hn::Set(d, bound_of_row[row]);
      cover(d, 0, block.columns, [&](std::size_t j) {
        const auto holds = hn::RebindMask(bits, value.at(j) <= bound);
        hn::StoreU(hn::LoadU(bits, masks + j) | hn::IfThenZeroElse(holds, mark), bits, masks + j);
      });
    }
  }
}

template <class T>
void narrow_to(const std::uint64_t* masks, std::size_t count, T* out) {
  with_tag_for<std::uint64_t>(count, [&](auto d) {
    const hn::Rebind<T, decltype(d)> narrow;
    cover(d, 0, count, [&](std::size_t i) {
      hn::StoreU(hn::TruncateTo(narrow, hn::LoadU(d, masks + i)), narrow, out + i);
    });
  });
}

}  // namespace

void spread_masks(const std::uint64_t* of_row, const std::uint64_t* of_column,
                  const CellBlock& cells, std::uint64_t* masks) {
  const CellBlock block = cells;  // A copy cannot alias the masks.
  with_tag_for<std::uint64_t>(block.columns, [&](auto d) {
    for (std::size_t slice = 0; slice < block.slices; ++slice, of_column += block.columns) {
      for (std::size_t i = 0; i < block.rows; ++i, masks += block.columns) {
        const auto row = hn::Set(d, *of_row++);
        cover(d, 0, block.columns,
              [=](std::size_t j) { hn::StoreU(row | hn::LoadU(d, of_column + j), d, masks + j); });
      }
    }
  });
}

void mark_above(const CellSum& sum, const double* bound_of_row, std::uint64_t bit,
                const CellBlock& block, std::uint64_t* masks) {
  with_tag_for<double>(block.columns, [&](auto d) {
    with_term_count(sum, [&](auto terms) {
      mark_rows<decltype(terms)::value>(d, sum, bound_of_row, bit, block, masks);
    });
  });
}

void narrow_masks(const std::uint64_t* masks, std::size_t count, std::size_t size, void* out) {
  if (size == 1) return narrow_to(masks, count, static_cast<std::uint8_t*>(out));
  if (size == 2) return narrow_to(masks, count, static_cast<std::uint16_t*>(out));
  if (size == 4) return narrow_to(masks, count, static_cast<std::uint32_t*>(out));
  std::memcpy(out, masks, count * size);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(spread_masks);
HWY_EXPORT(mark_above);
HWY_EXPORT(narrow_masks);

void spread_masks(const std::uint64_t* of_row, const std::uint64_t* of_column,
                  const CellBlock& block, std::uint64_t* masks) {
  HWY_DYNAMIC_DISPATCH(spread_masks)(of_row, of_column, block, masks);
}
void mark_above(const CellSum& sum, const double* bound_of_row, std::uint64_t bit,
                const CellBlock& block, std::uint64_t* masks) {
  HWY_DYNAMIC_DISPATCH(mark_above)(sum, bound_of_row, bit, block, masks);
}
void narrow_masks(const std::uint64_t* masks, std::size_t count, std::size_t size, void* out) {
  HWY_DYNAMIC_DISPATCH(narrow_masks)(masks, count, size, out);
}

}  // namespace cutatlas
#endif
