#include "kernels/lanes/column_range.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/lanes/column_range.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

bool lanes_between(Column values, double low, double high, std::size_t count) {
  Mask inside = hn::FirstN(kTag, kWidth);
  for (std::size_t i = 0; i < (values.shared ? 1 : count); i += kWidth) {
    const Vector value = load(values, i, count);
    inside = hn::And(inside, hn::And(value > all(low), value < all(high)));
  }
  return hn::AllTrue(kTag, inside);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(lanes_between);

bool all_between(Column values, double low, double high, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(lanes_between)(values, low, high, count);
}

}  // namespace cutatlas
#endif
