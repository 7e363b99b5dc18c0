#include "kernels/cells/cell_values.h"

#include <algorithm>
#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cells/cell_values.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/cells/cell_block-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

template <class D>
HWY_INLINE void store_as(D d, hn::Vec<D> value, double* out) {
  hn::StoreU(value, d, out);
}

template <class D>
HWY_INLINE void store_as(D /*d*/, hn::Vec<D> value, float* out) {
  const hn::Rebind<float, D> floats;
#if HWY_TARGET == HWY_SCALAR
  *out = static_cast<float>(hn::GetLane(value));  // This target's DemoteTo never overflows.
  (void)floats;
#else
  hn::StoreU(hn::DemoteTo(floats, value), floats, out);
#endif
}

// Infinite if any value is NaN.
template <class D>
HWY_INLINE double largest_size(D d, const double* values, std::size_t count) {
  const hn::Vec<D> infinite = hn::Set(d, std::numeric_limits<double>::infinity());
  hn::Vec<D> largest = hn::Zero(d);
  cover(d, 0, count, [&](std::size_t i) {
    const hn::Vec<D> value = hn::LoadU(d, values + i);
    largest = hn::Max(largest, hn::IfThenElse(hn::IsNaN(value), infinite, hn::Abs(value)));
  });
  return hn::GetLane(hn::MaxOfLanes(d, largest));
}

// The part of a slice outside which every life is surely too short: often less than half of it.
struct LiveBox {
  double largest_of_column = std::numeric_limits<double>::infinity();
  std::size_t first_column = 0;
  std::size_t end_column = 0;
};

constexpr std::size_t kBoxStep = 16;  // The box's sides lie on whole vectors of floats.

HWY_NOINLINE LiveBox live_box(const LifeRule& rule, const CellBlock& block, std::size_t slice) {
  const hn::ScalableTag<double> d;
  const double* of_column = rule.life.of_column + slice * block.columns;
  const double largest_of_row = largest_size(d, rule.life.of_row + slice * block.rows, block.rows);
  const auto is_dead = [&](std::size_t first) {
    return largest_of_row * largest_size(d, of_column + first, kBoxStep) < rule.least;
  };
  LiveBox box{largest_size(d, of_column, block.columns), 0, block.columns};
  const auto can_shrink = [&] { return box.end_column - box.first_column >= 2 * kBoxStep; };
  while (can_shrink() && is_dead(box.first_column)) box.first_column += kBoxStep;
  while (can_shrink() && is_dead(box.end_column - kBoxStep)) box.end_column -= kBoxStep;
  return box;
}

// Nothing, or at least `kBoxStep` cells.
template <class T>
HWY_INLINE void fill_cells(T value, std::size_t first, std::size_t end, T* out) {
  const hn::CappedTag<T, kBoxStep> d;
  if (first == end) return;
  cover(d, first, end, [&](std::size_t i) { hn::StoreU(hn::Set(d, value), d, out + i); });
}

template <std::size_t kTerms, class D, class T>
HWY_NOINLINE void store_ruled(D d, const CellSum sum, const LifeRule rule, const CellBlock block,
                              T* out) {
  const bool is_boxed = block.rows >= kBoxStep && block.columns >= kBoxStep;
  const hn::Vec<D> least = hn::Set(d, rule.least);
  const hn::Vec<D> instead = hn::Set(d, rule.instead);
  const auto dead_cell = static_cast<T>(rule.instead);
  for (std::size_t slice = 0, row = 0; slice < block.slices; ++slice) {
    const LiveBox box =
        is_boxed ? live_box(rule, block, slice) : LiveBox{.end_column = block.columns};
    for (std::size_t i = 0; i < block.rows; ++i, ++row, out += block.columns) {
      if (std::abs(rule.life.of_row[row]) * box.largest_of_column < rule.least) {
        fill_cells(dead_cell, 0, block.columns, out);
        continue;
      }
      const RowSum<1, D> life(&rule.life, row, slice * block.columns);
      const RowSum<kTerms, D> value(sum.terms.data(), row, slice * block.columns);
      fill_cells(dead_cell, 0, box.first_column, out);
      cover(d, box.first_column, box.end_column, [&](std::size_t j) {
        store_as(d, hn::IfThenElse(life.at(j) < least, instead, value.at(j)), out + j);
      });
      fill_cells(dead_cell, box.end_column, block.columns, out);
    }
  }
}

template <std::size_t kTerms, class D, class T>
HWY_NOINLINE void store_plain(D d, const CellSum sum, const CellBlock block, T* out) {
  for (std::size_t slice = 0, row = 0; slice < block.slices; ++slice) {
    for (std::size_t i = 0; i < block.rows; ++i, ++row, out += block.columns) {
      const RowSum<kTerms, D> value(sum.terms.data(), row, slice * block.columns);
      cover(d, 0, block.columns, [&](std::size_t j) { store_as(d, value.at(j), out + j); });
    }
  }
}

template <class T>
void store_any(const CellSum& sum, const LifeRule* rule, const CellBlock& block, T* out) {
  with_tag_for<double>(block.columns, [&](auto d) {
    with_term_count(sum, [&](auto terms) {
      constexpr std::size_t kTerms = decltype(terms)::value;
      if (rule != nullptr) return store_ruled<kTerms>(d, sum, *rule, block, out);
      store_plain<kTerms>(d, sum, block, out);
    });
  });
}

// Rounding twice gives what rounding once does, as `cover` needs.
template <class T>
void round_any(T* values, std::size_t count, int kept) {
  using Bits = hwy::MakeUnsigned<T>;
  const Bits half = Bits{1} << (std::numeric_limits<T>::digits - 2 - kept);
  with_tag_for<T>(count, [&](auto d) {
    const hn::RebindToUnsigned<decltype(d)> bits;
    cover(d, 0, count, [&](std::size_t i) {
      const auto value = hn::LoadU(d, values + i);
      const auto raised = hn::BitCast(bits, value) + hn::Set(bits, half);
      const auto rounded = hn::BitCast(d, hn::AndNot(hn::Set(bits, 2 * half - 1), raised));
      hn::StoreU(hn::IfThenElse(hn::IsNaN(value), value, rounded), d, values + i);
    });
  });
}

}  // namespace

void store_floats(const CellSum& sum, const LifeRule* rule, const CellBlock& block, float* out) {
  store_any(sum, rule, block, out);
}
void store_doubles(const CellSum& sum, const LifeRule* rule, const CellBlock& block, double* out) {
  store_any(sum, rule, block, out);
}
void round_floats(float* values, std::size_t count, int kept) { round_any(values, count, kept); }
void round_doubles(double* values, std::size_t count, int kept) { round_any(values, count, kept); }

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(store_floats);
HWY_EXPORT(store_doubles);
HWY_EXPORT(round_floats);
HWY_EXPORT(round_doubles);

void store_sums(const CellSum& sum, const LifeRule* rule, const CellBlock& block, float* out) {
  HWY_DYNAMIC_DISPATCH(store_floats)(sum, rule, block, out);
}
void store_sums(const CellSum& sum, const LifeRule* rule, const CellBlock& block, double* out) {
  HWY_DYNAMIC_DISPATCH(store_doubles)(sum, rule, block, out);
}
void round_mantissas(float* values, std::size_t count, int kept) {
  HWY_DYNAMIC_DISPATCH(round_floats)(values, count, kept);
}
void round_mantissas(double* values, std::size_t count, int kept) {
  HWY_DYNAMIC_DISPATCH(round_doubles)(values, count, kept);
}

}  // namespace cutatlas
#endif
