#include "kernels/lanes/column_math.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>
#include <vector>

#include "engine/formula/graph.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

constexpr double kInf = std::numeric_limits<double>::infinity();
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

void expect_as_reference(Op op, const std::vector<double>& a, const std::vector<double>& b,
                         bool share_b) {
  const std::vector<double> c(a.size(), 7);
  std::vector<double> out(a.size() + 1, -123);
  apply_to_columns(op, {a.data()}, {b.data(), share_b}, {c.data()}, a.size(), out.data());
  EXPECT_EQ(out.back(), -123) << "wrote past the end";
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double second = arity(op) > 1 ? b[share_b ? 0 : i] : 0;
    const double want = apply(op, a[i], second, 7);
    const double growth = op == Op::power ? std::fmax(1, std::abs(second * std::log(a[i]))) : 1;
    const bool same =
        std::isnan(want)
            ? std::isnan(out[i])
            : out[i] == want || std::abs(out[i] - want) <= 1e-15 * growth * std::abs(want) + 1e-320;
    ASSERT_TRUE(same) << "op " << static_cast<int>(op) << " of " << a[i] << " and " << second
                      << " gave " << out[i] << ", not " << want;
  }
}

template <class Body>
void for_each_op(const Body& body) {
  for (int op = static_cast<int>(Op::negate); op <= static_cast<int>(Op::select); ++op)
    body(static_cast<Op>(op));
}

TEST(ColumnMath, MatchesPlainDoublesOnRaggedSizes) {
  on_every_target([] {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> exponent(-6, 6);
    for (std::size_t count = 1; count <= 75; ++count) {
      std::vector<double> a(count);
      std::vector<double> b(count);
      for (double& value : a) value = std::exp(exponent(random)) * (random() % 8 == 0 ? -1 : 1);
      for (double& value : b) value = exponent(random);
      for_each_op([&](Op op) { expect_as_reference(op, a, b, count % 2 == 0); });
    }
  });
}

TEST(ColumnMath, TreatsZerosInfinitiesAndNanAsPlainDoublesDo) {
  const std::vector<double> special{0,    1,    -1,     2,     -2,   0.5,   709, 711,
                                    -720, -800, 1e-310, 1e308, kInf, -kInf, kNan};
  std::vector<double> a;
  std::vector<double> b;
  for (const double x : special) {
    for (const double y : special) {
      a.push_back(x);
      b.push_back(y);
    }
  }
  on_every_target([&] { for_each_op([&](Op op) { expect_as_reference(op, a, b, false); }); });
}

TEST(ColumnMath, AnExponentialOnABoundIsThatBound) {
  const double low = 0.1;
  const double high = 2500;
  on_every_target([&] {
    std::vector<double> values{std::log(low), std::log(high), 0, -9, 9};
    exp_within_bounds({&low, true}, {&high, true}, values.size(), values.data());
    EXPECT_EQ(values, (std::vector<double>{low, high, 1, low, high}));
  });
}

TEST(ColumnMath, MarksBrokenAndBindingLimits) {
  const std::vector<double> pattern{-1, -0.1, 0, 0.01, 0.02, kNan, kInf};
  on_every_target([&] {
    for (std::size_t count = 1; count < 20; ++count) {
      std::vector<double> excess(count);
      for (std::size_t i = 0; i < count; ++i) excess[i] = pattern[i % pattern.size()];
      std::vector<std::uint64_t> broken(count, 1);
      std::vector<std::uint64_t> binding(count, 1);
      mark_limit({excess.data()}, 0.01, -0.1, 8, count, broken.data(), binding.data());
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t kind = i % pattern.size();
        EXPECT_EQ(broken[i], kind >= 4 ? 9U : 1U);
        EXPECT_EQ(binding[i], kind >= 1 && kind <= 3 ? 9U : 1U);
      }
    }
  });
}

}  // namespace
}  // namespace cutatlas
