// The kernels over blocks of cells: cell_values and cell_masks.
#include <gtest/gtest.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <random>
#include <vector>

#include "kernels/cells/cell_masks.h"
#include "kernels/cells/cell_values.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

const std::vector<CellBlock> kRaggedBlocks{{1, 1, 1},  {3, 2, 2},   {2, 3, 3},   {5, 1, 7},
                                           {1, 4, 9},  {2, 17, 16}, {2, 16, 33}, {1, 19, 101},
                                           {1, 1, 70}, {1, 40, 15}};

// Bell-shaped factors, whose product falls below 1 towards every side of a slice.
struct BellFactors {
  BellFactors(const CellBlock& cells, double scale, std::mt19937& random) : block(cells) {
    const auto bells = [&](std::size_t length, double height) {
      std::vector<double> values;
      for (std::size_t slice = 0; slice < block.slices; ++slice) {
        const double centre = std::uniform_real_distribution(0.3, 0.7)(random);
        for (std::size_t i = 0; i < length; ++i) {
          const double place = (static_cast<double>(i) + 0.5) / static_cast<double>(length);
          values.push_back(height * std::exp(-200 * std::pow(place - centre, 2)));
        }
      }
      return values;
    };
    of_row = bells(block.rows, 100 * scale);
    of_column = bells(block.columns, 1 / scale);
  }

  [[nodiscard]] CellProduct view() const { return {of_row.data(), of_column.data()}; }
  [[nodiscard]] double at(std::size_t cell) const {
    const std::size_t row = cell / block.columns;
    return of_row[row] * of_column[row / block.rows * block.columns + cell % block.columns];
  }

  CellBlock block;
  std::vector<double> of_row, of_column;
};

// Calls check(block, sum, its value at each cell, a life) for every block and number of terms.
template <class Check>
void on_random_sums(const Check& check) {
  on_every_target([&] {
    std::mt19937 random(1);
    for (const CellBlock& block : kRaggedBlocks) {
      std::vector<BellFactors> terms;
      terms.reserve(CellSum::kMostTerms);
      CellSum sum;
      std::vector<double> values(block.size());
      for (sum.count = 1; sum.count <= CellSum::kMostTerms; ++sum.count) {
        sum.terms[sum.count - 1] = terms.emplace_back(block, 1e80, random).view();
        for (std::size_t i = 0; i < block.size(); ++i) values[i] += terms.back().at(i);
        check(block, sum, values, BellFactors(block, 1e-60, random));
      }
    }
  });
}

TEST(StoreSums, RoundsOnceThoughTheFactorsAreNoFloats) {
  on_random_sums([](const CellBlock& block, const CellSum& sum, const std::vector<double>& values,
                    const BellFactors& /*life*/) {
    std::vector<float> floats(block.size());
    std::vector<double> doubles(block.size());
    store_sums(sum, nullptr, block, floats.data());
    store_sums(sum, nullptr, block, doubles.data());
    for (std::size_t i = 0; i < block.size(); ++i) {
      ASSERT_NEAR(doubles[i], values[i], 1e-15 * values[i]);
      ASSERT_EQ(floats[i], static_cast<float>(doubles[i]));
    }
  });
}

TEST(StoreSums, AppliesTheLifeRuleAndKeepsCellsWhoseLifeIsUndefined) {
  on_random_sums([](const CellBlock& block, const CellSum& sum, const std::vector<double>& values,
                    BellFactors life) {
    if (sum.count == 2) life.of_row.back() = life.of_column.front() = std::nan("");
    const LifeRule rule{life.view(), 1, -7};
    std::vector<float> floats(block.size());
    store_sums(sum, &rule, block, floats.data());
    for (std::size_t i = 0; i < block.size(); ++i) {
      ASSERT_FLOAT_EQ(floats[i], static_cast<float>(life.at(i) < 1 ? -7 : values[i])) << i;
    }
  });
}

TEST(StoreSums, OverflowsToInfinity) {
  on_every_target([] {
    const double large = 1e30;
    float cell = 0;
    store_sums({.terms = {{{&large, &large}}}}, nullptr, {.columns = 1}, &cell);
    EXPECT_EQ(cell, std::numeric_limits<float>::infinity());
  });
}

TEST(CellMasks, HoldTheBitsOfRowColumnAndCell) {
  on_random_sums([](const CellBlock& block, const CellSum& sum, const std::vector<double>& values,
                    const BellFactors& /*life*/) {
    std::vector<std::uint64_t> of_row(block.slices * block.rows);
    std::vector<std::uint64_t> of_column(block.slices * block.columns);
    for (std::size_t i = 0; i < of_row.size(); ++i) of_row[i] = i % 4 * 0x0002'0000'0002'0202;
    for (std::size_t i = 0; i < of_column.size(); ++i) of_column[i] = i % 3 * 0x20'0020'2020;
    std::vector<double> bounds(of_row.size(), 0.5);
    bounds.back() = std::nan("");
    std::vector<std::uint64_t> masks(block.size());
    spread_masks(of_row.data(), of_column.data(), block, masks.data());
    mark_above(sum, bounds.data(), 1, block, masks.data());

    for (const std::size_t size : {1, 2, 4, 8}) {
      std::vector<char> narrow(block.size() * size);
      narrow_masks(masks.data(), masks.size(), size, narrow.data());
      for (std::size_t i = 0; i < block.size(); ++i) {
        const std::size_t row = i / block.columns;
        const std::uint64_t expected =
            of_row[row] | of_column[row / block.rows * block.columns + i % block.columns] |
            (values[i] <= bounds[row] ? 0 : 1);
        ASSERT_EQ(std::memcmp(&narrow[i * size], &expected, size), 0) << i;
      }
    }
  });
}

template <class T>
void check_rounding(std::size_t count, int kept) {
  std::mt19937 random(2);
  std::vector<T> values(count);
  for (T& value : values) value = std::uniform_real_distribution<T>(-1000, 1000)(random);
  values.insert(values.end(), {0, std::numeric_limits<T>::infinity(), std::nanf("")});
  std::vector<T> rounded = values;
  round_mantissas(rounded.data(), rounded.size(), kept);
  for (std::size_t i = 0; i < count; ++i) {
    const T step = std::ldexp(T{1}, std::ilogb(values[i]) - kept);
    ASSERT_EQ(rounded[i], std::round(values[i] / step) * step);
  }
  EXPECT_EQ(rounded[count], 0);
  EXPECT_EQ(rounded[count + 1], values[count + 1]);
  EXPECT_TRUE(std::isnan(rounded.back()));
}

TEST(RoundMantissas, GivesTheNearestNumberWithFewerBits) {
  on_every_target([] {
    for (const std::size_t count : {0, 4, 13, 70}) {
      for (const int kept : {4, 14, 22}) check_rounding<float>(count, kept);
      for (const int kept : {4, 30, 51}) check_rounding<double>(count, kept);
    }
  });
}

}  // namespace
}  // namespace cutatlas
