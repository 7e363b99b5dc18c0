#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "engine/formula/batch_evaluator.h"
#include "engine/formula/derivative.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/scope.h"

namespace cutatlas {
namespace {

using testing::HasSubstr;

// A formula of d, n and S alone.
struct Compiled {
  explicit Compiled(const std::string& text) {
    const std::vector<Need> needs;
    Scope scope(graph, needs, faults);
    scope.define("diameter", [&] { return scope.variable(kDiameter); });
    scope.define("spindle_speed", [&] { return scope.variable(kSpindleSpeed); });
    scope.define("feed", [&] { return scope.variable(kFeed); });
    root = scope.compile(Formula(text), "the test").id;
  }

  [[nodiscard]] double at(NodeId node, Regime regime) const {
    ScalarEvaluator evaluator(graph, {&node, 1});
    evaluator.set_point({1, 3});
    evaluator.set_regime(regime);
    return evaluator[0];
  }

  Graph graph;
  Diagnostics faults;
  NodeId root = 0;
};

double value_of(const std::string& text) {
  const Compiled formula(text);
  EXPECT_TRUE(formula.faults.empty()) << text;
  return formula.at(formula.root, {2, 0.5});
}

std::string fault_of(const std::string& text) {
  const Compiled formula(text);
  return formula.faults.empty() ? "" : render(formula.faults[0]);
}

TEST(Formula, FollowsTheRulesOfPrecedence) {
  EXPECT_EQ(value_of("-d^2"), -9);
  EXPECT_EQ(value_of("n^d^2"), 512);
  EXPECT_EQ(value_of("n^-2 * 8"), 2);
  EXPECT_EQ(value_of("n^-n^2"), 1.0 / 16);
  EXPECT_EQ(value_of("12 / n / d - 1 - 1"), 0);
  EXPECT_EQ(value_of("1 - -n * +.5e1"), 11);
  EXPECT_EQ(value_of("max(1, n, min(d, 2.5))"), 2.5);
  EXPECT_EQ(value_of("d \u00D7 n\u00A0\u2212 1"), 5);
  EXPECT_NEAR(value_of("sind(30) + cosd(60) + tand(45) + asind(S) + acosd(S) + atand(1)"), 137,
              1e-13);
}

TEST(Formula, RoundsToWholeNumbers) {
  EXPECT_EQ(value_of("floor(d / n) + 10 * ceil(d / n)"), 21);
  EXPECT_EQ(value_of("floor(-S) + 10 * ceil(-S)"), -1);
  EXPECT_EQ(value_of("floor(n) + 10 * ceil(n)"), 22);
  EXPECT_THAT(fault_of("ceil(n, 2)"), HasSubstr("'ceil' takes 1 argument"));
}

TEST(Formula, InterpolatesStraightBetweenPointsAndLevelBeyond) {
  for (const auto& [x, y] :
       {std::pair{"S", 10}, {"1", 10}, {"n", 20}, {"d", 30}, {"4", 17}, {"5", 4}, {"9", 4}}) {
    EXPECT_EQ(value_of(std::string("interp(") + x + ", 1, 10, d, 30, 5, 4)"), y) << x;
  }
  EXPECT_EQ(value_of("interp(n, 1, 0, 2, 1, 2, 7, 3, 8)"), 7);
  EXPECT_TRUE(std::isnan(value_of("interp(n, d, 0, 1, 1)")));
  EXPECT_TRUE(std::isnan(value_of("interp(sqrt(-n), 0, 1, 1, 1)")));
  EXPECT_THAT(fault_of("interp(n, 2, 0, 1, 1)"), HasSubstr("out of order"));
  EXPECT_THAT(fault_of("interp(n, 1, 0, 2)"), HasSubstr("two or more pairs"));
  EXPECT_THAT(fault_of("interp(n, 0,5, 1, 2,5, 3)"), HasSubstr("decimal mark"));
}

TEST(Formula, TakesEveryComparison) {
  for (const auto& [sign, holds] : {std::pair{"<", "100"},
                                    {"<=", "110"},
                                    {">", "001"},
                                    {">=", "011"},
                                    {"==", "010"},
                                    {"!=", "101"}}) {
    for (int left = 1; left <= 3; ++left) {
      EXPECT_EQ(value_of("if(" + std::to_string(left) + sign + "n, 1, 0)"), holds[left - 1] - '0')
          << sign;
    }
  }
}

TEST(Formula, PassesOnWhatIsUndefinedButNotFromABranchNotTaken) {
  for (const char* text : {"min(1, sqrt(-n))", "max(sqrt(-n), 1)", "if(ln(-n) < 0, 1, 2)",
                           "0 * sqrt(-n)", "sqrt(-n)^0"}) {
    EXPECT_TRUE(std::isnan(value_of(text))) << text;
  }
  EXPECT_EQ(value_of("if(n > 0, 1, sqrt(-n))"), 1);
}

TEST(Formula, NamesTheCauseOfASlip) {
  EXPECT_THAT(fault_of("0,5 * d"), HasSubstr("decimal comma"));
  EXPECT_THAT(fault_of("min(S, 0,5)"), HasSubstr("decimal mark"));
  EXPECT_THAT(fault_of("2 d"), HasSubstr("write '*'"));
  EXPECT_THAT(fault_of("d ** 2"), HasSubstr("'^'"));
  EXPECT_THAT(fault_of("sin(30)"), HasSubstr("'sind'? It works in degrees"));
  EXPECT_THAT(fault_of("log(d)"), HasSubstr("natural logarithm"));
  EXPECT_THAT(fault_of("(d + 1"), HasSubstr("expected ')'"));
  EXPECT_THAT(fault_of("sqrt(d, 2)"), HasSubstr("takes 1 argument"));
  EXPECT_THAT(fault_of("if(d, 1, 2)"), HasSubstr("comparison"));
  EXPECT_THAT(fault_of("1e999"), HasSubstr("too large"));
  EXPECT_THAT(fault_of("s * 2"), HasSubstr("did you mean 'S'?"));
}

TEST(Formula, HoldsItsStatedBounds) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '(') + "d" + std::string(depth, ')');
  };
  EXPECT_EQ(value_of(nested(64)), 3);
  EXPECT_THAT(fault_of(nested(65)), HasSubstr("64 levels"));
  std::string longest = "+d";
  while (longest.size() < kLongestFormula) longest += "+d";
  EXPECT_EQ(value_of(longest), 3 * 2048);
  EXPECT_THAT(fault_of(longest + " "), HasSubstr("4096 characters"));
}

const std::array kEveryOperation{"n^S * d / (1 + S) - exp(-n * S)",
                                 "sqrt(n + S) * ln(n / S) + abs(1 - n)^1.5",
                                 "min(n, 9 * S) * max(n, S)",
                                 "sind(20 * n) * cosd(50 * S) + tand(n * S)",
                                 "asind(S) + acosd(S / n) * atand(n)",
                                 "if(n < d, n * S, S^3) + d^n",
                                 "floor(3.3 * n) * S + ceil(S - n) * n",
                                 "interp(n, 1, S, d, 4, 4, n * S)"};

TEST(Formula, SlopesMatchFiniteDifferences) {
  for (const char* text : kEveryOperation) {
    Compiled formula(text);
    const NodeId root = formula.root;
    const double up = std::exp(1e-6);
    const NodeId by_speed = log_slopes(formula.graph, {&root, 1}, kSpindleSpeed)[0];
    const NodeId by_feed = log_slopes(formula.graph, {&root, 1}, kFeed)[0];
    EXPECT_NEAR(formula.at(by_speed, {2, 0.5}),
                (formula.at(root, {2 * up, 0.5}) - formula.at(root, {2 / up, 0.5})) / 2e-6, 1e-5)
        << text;
    EXPECT_NEAR(formula.at(by_feed, {2, 0.5}),
                (formula.at(root, {2, 0.5 * up}) - formula.at(root, {2, 0.5 / up})) / 2e-6, 1e-5)
        << text;
  }
}

TEST(Formula, ColumnsMatchSingleValues) {
  std::vector<double> speeds(37);
  for (std::size_t i = 0; i < speeds.size(); ++i) speeds[i] = 0.6 + 0.1 * static_cast<double>(i);
  const double feed = 0.5;
  const Point point{1, 3};
  for (const char* text : kEveryOperation) {
    const Compiled formula(text);
    BatchEvaluator batch(formula.graph, {&formula.root, 1});
    batch.run(Points::repeat(point, speeds.size()), speeds, {&feed, 1});
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      EXPECT_NEAR(batch[0][i] / formula.at(formula.root, {speeds[i], feed}), 1, 1e-13) << text;
    }
  }
}

TEST(BatchEvaluator, GivesTheSameBitsWhateverItRanBefore) {
  const Compiled formula("d^1.3 * exp(-S) + ln(d + n) / S");
  const BatchEvaluator fresh(formula.graph, {&formula.root, 1});
  BatchEvaluator used = fresh;
  const std::vector<std::vector<double>> columns{{2}, {3}, {2, 3, 5}, {2, 7, 11}};
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    const Points points{3, {std::span<const double>{}, columns[random() % 4]}};
    const std::vector<double>& speed = columns[random() % 4];
    const std::vector<double>& feed = columns[random() % 4];
    if (round % 7 == 0) used = BatchEvaluator(used);
    if (round % 5 == 0) used.set_points({3, {std::span<const double>{}, columns[random() % 4]}});
    used.run(points, speed, feed);
    BatchEvaluator once = fresh;
    once.run(points, speed, feed);
    for (std::size_t lane = 0; lane < 3; ++lane) ASSERT_EQ(used[0][lane], once[0][lane]) << round;
  }
}

}  // namespace
}  // namespace cutatlas
