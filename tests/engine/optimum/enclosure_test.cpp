// Seeded random formulas on random boxes: every value lies within its enclosure.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "engine/formula/graph.h"
#include "engine/optimum/interval/interval_model.h"
#include "tests/engine/optimum/trials.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

class RandomFormula {
 public:
  explicit RandomFormula(int seed) : random_(seed) {
    algebra.clear();
    steps_ = {{.op = Op::variable}, {.op = Op::variable}};
    ids_ = {0, 1};
    while (steps_.size() < 16) add_operation();
    for (const LogAlgebra::Id id : ids_) registers.push_back(algebra.hold(id));
    algebra.program.keep(registers);
  }

  // Of every step, up to the first at which doubles no longer follow the real numbers.
  [[nodiscard]] std::vector<double> values_at(Vec2 at) const {
    std::vector<double> values{std::exp(at[0]), std::exp(at[1])};
    for (std::size_t i = 2; i < steps_.size(); ++i) {
      const auto [a, b, c] = steps_[i].operands;
      const Op op = steps_[i].op;
      const double value =
          op == Op::constant ? steps_[i].value : apply(op, values[a], values[b], values[c]);
      const bool underflows = (op == Op::exp || op == Op::power) && std::abs(value) < 1e-100;
      const double other = op == Op::floor ? std::round(values[a]) : values[b];
      const bool is_touchy = op == Op::floor || op == Op::add || op == Op::subtract || op > Op::max;
      const bool cancels = is_touchy && op != Op::select && steps_[a].op != Op::constant &&
                           std::abs(std::abs(values[a]) - std::abs(other)) < 1e-2 * std::abs(other);
      const bool seems_whole = op == Op::power && std::abs(values[b]) > 1e6;
      if (std::abs(value) > 1e100 || seems_whole || underflows || cancels) break;
      values.push_back(value);
    }
    return values;
  }

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() >> 11U) * 0x1p-53;
  }

  LogAlgebra algebra;
  std::vector<std::uint32_t> registers;
  std::string text;

 private:
  NodeId add(Op op, NodeId a, NodeId b = 0, NodeId c = 0) {
    steps_.push_back({.op = op, .operands = {a, b, c}});
    text += fmt::format("\n{} = op {} of {}, {}, {}", ids_.size(), static_cast<int>(op), a, b, c);
    ids_.push_back(algebra.apply(op, ids_[a], ids_[b], ids_[c]));
    return steps_.size() - 1;
  }

  NodeId operand() {
    if (random_() % 4 != 0) return steps_.size() - 1 - random_() % std::min(steps_.size(), 6UL);
    const double value = random_() % 2 == 0 ? between(-4, 4) : std::round(between(-6.4, 6.4));
    steps_.push_back({.value = value});
    text += fmt::format("\n{} = {}", ids_.size(), value);
    ids_.push_back(algebra.number(value));
    return steps_.size() - 1;
  }

  void add_operation() {
    constexpr int kFirst = static_cast<int>(Op::negate);
    const int drawn = kFirst + static_cast<int>(random_() % (static_cast<int>(Op::select) + 4));
    const Op op = drawn > static_cast<int>(Op::select) ? Op::subtract : static_cast<Op>(drawn);
    NodeId a = operand();
    const NodeId b = operand();
    if (op == Op::select) a = add(Op::less, a, operand());
    if (op >= Op::sind && op <= Op::tand) a = add(Op::exp, add(Op::add, a, operand()));
    add(op, a, b, op == Op::select ? operand() : 0);
  }

  std::mt19937_64 random_;
  std::vector<Node> steps_;
  std::vector<LogAlgebra::Id> ids_;
};

void expect_enclosed(const Enclosure& enclosure, double value, Vec2 offset) {
  if (std::isnan(value)) return;
  const double rise = dot(enclosure.slope, offset);
  const double error = 1e-13 * std::abs(value);  // The value's own.
  ASSERT_LE(enclosure.low, value + error);
  ASSERT_GE(enclosure.high, value - error);
  ASSERT_LE(rise + enclosure.below, value + error);
  ASSERT_GE(rise + enclosure.above, value - error);
}

TEST(Enclosure, HoldsEveryValueOfARandomFormulaOnEveryTarget) {
  on_every_target([] {
    for (int seed = 0; seed < trial_count(400); ++seed) {
      RandomFormula formula(seed);
      std::vector<Region> boxes(1 + seed % kBoxLanes);
      for (Region& box : boxes) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
          box.low[axis] = formula.between(-4, 3);
          box.high[axis] = box.low[axis] + std::exp(formula.between(-12, 2.5));
        }
      }
      formula.algebra.program.run(boxes);
      for (std::size_t lane = 0; lane < boxes.size(); ++lane) {
        const auto [low, high, assumed] = boxes[lane];
        const Vec2 centre{0.5 * low[0] + 0.5 * high[0], 0.5 * low[1] + 0.5 * high[1]};
        const Vec2 inside{formula.between(low[0], high[0]), formula.between(low[1], high[1])};
        for (const Vec2 at : {low, high, Vec2{low[0], high[1]}, centre, inside}) {
          const std::vector<double> values = formula.values_at(at);
          for (std::size_t i = 0; i < values.size(); ++i) {
            const Enclosure enclosure(formula.algebra.program.registers(), {formula.registers[i]},
                                      lane);
            ASSERT_NO_FATAL_FAILURE(expect_enclosed(enclosure, values[i], moved(at, centre, -1)))
                << "seed " << seed << ", box " << lane << ", step " << i << " of" << formula.text;
          }
        }
      }
    }
  });
}

// This is what keeps a search short: a tenth of the width leaves a hundredth of the doubt.
TEST(Enclosure, OfASmoothFunctionNarrowsWithTheSquareOfTheBox) {
  for (int op = static_cast<int>(Op::negate); op <= static_cast<int>(Op::max); ++op) {
    LogAlgebra algebra;
    algebra.clear();
    const LogAlgebra::Id difference = algebra.apply(Op::subtract, 0, 1);
    const std::uint32_t result =
        algebra.hold(algebra.apply(static_cast<Op>(op), difference, algebra.apply(Op::add, 0, 1)));
    algebra.program.keep({&result, 1});
    const std::array<Region, 2> boxes{{{{0, -1}, {0.01, -0.99}}, {{0, -1}, {0.001, -0.999}}}};
    algebra.program.run(boxes);
    const Enclosure wide(algebra.program.registers(), {result}, 0);
    const Enclosure narrow(algebra.program.registers(), {result}, 1);
    EXPECT_LT(wide.above - wide.below, 0.1) << op;
    EXPECT_LE(narrow.above - narrow.below, (wide.above - wide.below) / 80 + 1e-200) << op;
  }
}

}  // namespace
}  // namespace cutatlas
