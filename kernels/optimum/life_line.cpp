#include "kernels/optimum/life_line.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/life_line.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

// How far past its peak a decision is at `lambda`, in widths. `ratio` is peak / width.
HWY_INLINE Vector widths_past(Vector ratio, Vector lambda) {
  return all(2) * lambda / (hn::Sqrt(ratio * ratio + all(4) * lambda) + ratio);
}

// The decay is convex in lambda, so Newton's steps from above fall straight to the root.
HWY_INLINE Vector lambda_at(double decay, Vector speed_ratio, Vector feed_ratio) {
  Vector lambda = all(decay) + all(std::sqrt(decay)) * hn::Min(speed_ratio, feed_ratio);
  Mask moving = lambda > all(0);
  for (int step = 0; step < 50 && !hn::AllFalse(kTag, moving); ++step) {
    const Vector u = widths_past(speed_ratio, lambda);
    const Vector w = widths_past(feed_ratio, lambda);
    const Vector slope = u / (u + all(0.5) * speed_ratio) + w / (w + all(0.5) * feed_ratio);
    const Vector change = hn::IfThenElseZero(moving, (u * u + w * w - all(decay)) / slope);
    lambda -= change;
    moving = change > all(1e-9) * lambda;
  }
  return lambda;
}

}  // namespace

void place_on_lines(BellAxis speed, BellAxis feed, double fraction, std::size_t count,
                    double* speeds, double* feeds) {
  const double decay = -std::log(fraction);
  for (std::size_t i = 0; i < count; i += kWidth) {
    const Vector speed_peak = load(speed.peak, i, count), speed_width = load(speed.width, i, count);
    const Vector feed_peak = load(feed.peak, i, count), feed_width = load(feed.width, i, count);
    const Vector speed_ratio = speed_peak / speed_width, feed_ratio = feed_peak / feed_width;
    const Vector lambda = lambda_at(decay, speed_ratio, feed_ratio);
    store(speed_peak + speed_width * widths_past(speed_ratio, lambda), speeds, i, count);
    store(feed_peak + feed_width * widths_past(feed_ratio, lambda), feeds, i, count);
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(place_on_lines);

void place_on_lines(BellAxis speed, BellAxis feed, double fraction, std::size_t count,
                    double* speeds, double* feeds) {
  HWY_DYNAMIC_DISPATCH(place_on_lines)(speed, feed, fraction, count, speeds, feeds);
}

}  // namespace cutatlas
#endif
