#include "engine/surface/surface_product.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>

#include "engine/surface/cell_plan.h"
#include "tests/engine/surface/surface_judge.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::Each;
using testing::ElementsAre;

Axis log_axis(double from, double to, std::size_t count) {
  Axis axis;
  for (std::size_t i = 0; i < count; ++i) {
    axis.values.push_back(from * std::pow(to / from, (static_cast<double>(i) + 0.5) / count));
  }
  return axis;
}

Job with_surfaces(Job job, const std::vector<std::string>& names) {
  job.output.surfaces.clear();
  for (const std::string& name : names) job.output.surfaces.push_back({name, {}});
  return job;
}

// Every quantity and the mask, on a small ragged grid.
Job whole_case(const std::string& name, const std::vector<std::string>& overrides = {}) {
  Job job = case_job(name, overrides);
  job.grid[kMachinability].values = {1};
  job.grid[kDiameter] = log_axis(7, 60, 2);
  job.grid.spindle_speed = log_axis(20, 4000, 18);
  job.grid.feed = log_axis(0.01, 1, 35);
  if (!job.grid[kDepth].values.empty()) job.grid[kDepth].values = {0.5};
  std::vector<std::string> names{"violations"};
  const Model model(job);
  for (const Quantity& quantity : model.quantities()) names.push_back(quantity.name);
  return with_surfaces(job, names);
}

// One row of cells: 1000 rev/min, at feeds of 0.1, 0.2 and 0.3.
GatheredSurfaces three_cells(const std::vector<std::string>& overrides) {
  Job job = case_job("turning-unbounded", overrides);
  job.grid[kMachinability] = job.grid[kDepth] = {{1}};
  job.grid[kDiameter] = {{50}};
  job.grid.spindle_speed = {{1000}};
  job.grid.feed = {{0.1, 0.2, 0.3}};
  return GatheredSurfaces(Model(with_surfaces(job, {"violations", "tool_life", "cost"})));
}

TEST(Surfaces, AgreeWithTheScalarEvaluatorInBothPrecisions) {
  for (const char* name : {"drilling-handbook", "drilling-polynomials", "drilling-energy",
                           "drilling-corrections", "drilling-stepped", "turning-shaft",
                           "turning-chip", "turning-high-speed", "turning-simplex"}) {
    SCOPED_TRACE(name);
    Job job = whole_case(name);
    expect_true_surfaces(job);
    job.output.double_precision = true;
    expect_true_surfaces(job, 1e-11);
  }
}

TEST(Surfaces, TakeAnyFormula) {
  for (const std::string formula : {
           "exp(9 - 0.3 * ln(v) * ln(S) - 2 * ln(v))",           // It does not separate.
           "if(S <= 0.2, 9e6 / v^3 / S, 2e6 / (v * S)^3)",       // Two laws.
           "if(n * S / 3 < 20, 100, 0.001)",                     // A step.
           "exp(6 - v / 20 - 3 * S - d / 9)",                    // A product in disguise.
           "90 - v / 3 - 100 * S - v * S",                       // It turns negative.
           "v^0.3 * S + v * S^0.3 + v^0.1 * S^2 + S^3 / v - 5",  // Too many terms.
           "sqrt((100 - v) * (0.2 - S))",                        // Two negative factors, or NaN.
           "abs((100 - v) * (0.2 - S))^1.5",
           "1 / (1 + (n * S / 9)^95.5 / (n * S / 10)^95.5)^0.1",  // The factors overflow.
           "1e-70 * n^25 * (S / n)^2 / n^22.9 * 1e75",            // No float holds these.
           "3000 / n",                                            // One decision only.
       }) {
    SCOPED_TRACE(formula);
    expect_true_surfaces(whole_case(
        "turning-shaft", {"life.minutes='k * " + formula + "'", "limits.hour='tool_life_time >= 9'",
                          "limits.cheap='cost <= 4'", "limits.zero='v * S - 30 <= 0'",
                          "limits.both='n * S >= 90 - v * S'", "limits.wide='d <= 20'"}));
  }
}

TEST(Surfaces, FillGridsOfEveryShape) {
  const std::vector<std::array<std::size_t, 4>> shapes{
      {1, 1, 1, 1}, {3, 701, 3, 2}, {1, 1, 67, 1031}, {1, 3, 1027, 1}, {5, 7, 45, 43}};
  for (const auto& [materials, diameters, speeds, feeds] : shapes) {
    Job job = case_job("drilling-handbook", {"limits.curve='n * S^2 + S * n^0.5 <= 40 - v * S'"});
    job.grid[kMachinability] = log_axis(0.5, 1, materials);
    job.grid[kDiameter] = log_axis(4, 20, diameters);
    job.grid.spindle_speed = log_axis(50, 3000, speeds);
    job.grid.feed = log_axis(0.01, 0.8, feeds);
    job.output.balanced_chunks = materials == 5;
    const Model model(job);
    compare_surfaces(GatheredSurfaces(model), expected_surfaces(model), 6.1e-8);
  }
}

TEST(Surfaces, CountACellOnABoundAsFeasibleAndOneJustPastItAsNot) {
  const auto mask = [](const std::string& limit) {
    return three_cells({"limits.bound='" + limit + "'", "life.minutes='k * 10'"}).arrays[0];
  };
  on_every_target([&] {
    for (const char* on_it : {"S <= 0.6 / 3", "3 * n * S <= 600", "n * S * 1.1 - 220 <= 0",
                              "(n * S)^0.7 <= 200^0.7", "-200 <= -n * S", "n * S <= n / 5"}) {
      EXPECT_THAT(mask(on_it), ElementsAre(0, 0, 1)) << on_it;
    }
    for (const char* past_it :
         {"S <= 0.1999999996", "n * S <= 199.9999996", "1 / (n * S) >= 0.00500000001",
          "sqrt(150 - n * S) >= 0", "n * sqrt(0.15 - S) <= 1e9"}) {
      EXPECT_THAT(mask(past_it), ElementsAre(0, 1, 1)) << past_it;
    }
  });
}

TEST(Surfaces, DecideALifeOfOneMillimetreInDoublePrecision) {
  on_every_target([] {
    for (const std::string one : {"k / (n * S)", "k / min(n * S, 1e9)"}) {
      const GatheredSurfaces alive = three_cells({"life.minutes='" + one + "'"});
      EXPECT_THAT(alive.arrays[0], Each(0));
      EXPECT_THAT(alive.arrays[1], Each(1));
      EXPECT_THAT(alive.arrays[2], Each(testing::Lt(HUGE_VAL)));
      const GatheredSurfaces dead = three_cells({"life.minutes='0.9999999999 * " + one + "'"});
      EXPECT_THAT(dead.arrays, ElementsAre(Each(1), Each(0), Each(HUGE_VAL)));
    }
  });
}

TEST(Surfaces, UseTheSmallestMaskThatHoldsTheLimits) {
  std::vector<std::string> limits;
  for (const auto& [count, type] : std::map<std::size_t, ValueType>{{8, ValueType::uint8},
                                                                    {9, ValueType::uint16},
                                                                    {32, ValueType::uint32},
                                                                    {33, ValueType::uint64}}) {
    const std::size_t own = 7;
    while (own + limits.size() < count) {
      limits.push_back(fmt::format("limits.l{0}='n * S <= 20 * {0}'", limits.size() + 1));
    }
    const Job job = with_surfaces(whole_case("drilling-handbook", limits), {"violations"});
    const ArraySpec spec = GatheredSurfaces(Model(job)).specs[0];
    EXPECT_EQ(spec.type, type);
    EXPECT_EQ(spec.flag_meanings.size(), count);
    expect_true_surfaces(job);
  }
}

TEST(Surfaces, KeepTheDigitsAskedFor) {
  Job job = with_surfaces(whole_case("drilling-handbook"), {"tool_life", "cost", "violations"});
  for (const int digits : {1, 4, 6, 9, 11}) {
    job.output.digits = digits;
    job.output.double_precision = digits > 6;
    expect_true_surfaces(job, 0.5 * std::pow(10, -digits));
  }
}

TEST(Surfaces, CanBeNone) {
  const Model model(with_surfaces(case_job("drilling-paper"), {}));
  const auto product = make_surface_product(model, {}, {});
  EXPECT_EQ(product->tile_count(), 0);
  EXPECT_TRUE(product->arrays().empty());
}

TEST(CellPlan, LeavesNoFormulaInTheCellsOfBellsPowerLawsAndPolynomials) {
  for (const char* name : {"drilling-handbook", "drilling-polynomials", "turning-shaft"}) {
    const Model model(whole_case(name));
    EXPECT_TRUE(plan_cells(model, Arithmetic::factored).cells.outputs().empty()) << name;
  }
}

}  // namespace
}  // namespace cutatlas
