#include "io/format/numbers.h"

#include <gtest/gtest.h>

#include <charconv>
#include <cmath>
#include <cstdio>
#include <limits>
#include <random>

#include "io/format/output_units.h"

namespace cutatlas {
namespace {

std::string fixed(double value, int decimals, char mark = '.') {
  std::string text;
  append_fixed(text, value, decimals, mark);
  return text;
}

TEST(Numbers, ShortestHasNoExponentForEverydayValues) {
  EXPECT_EQ(shortest(0.35), "0.35");
  EXPECT_EQ(shortest(100000), "100000");
  EXPECT_EQ(shortest(0.0001), "0.0001");
  EXPECT_EQ(shortest(1e-9), "1e-09");
  EXPECT_EQ(shortest(-0.0), "0");
  EXPECT_EQ(shortest(std::numeric_limits<double>::infinity()), "inf");
}

TEST(Numbers, ShortDecimalsAreThoseOfTheStandardLibrary) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000; ++i) {
    const double value = static_cast<double>(random() >> (16 + i % 48)) / std::pow(10, i % 7);
    char text[40];
    char* const end = std::to_chars(text, text + sizeof text, value, std::chars_format::fixed).ptr;
    ASSERT_EQ(shortest(value), std::string(text, end));
  }
}

TEST(Numbers, AgreeWithTheCLibraryOverTheWholeRange) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> exponent(-40, 40);
  for (int i = 0; i < 5000; ++i) {
    const double value = std::pow(10, exponent(random)) * (i % 2 == 0 ? 1 : -1);
    ASSERT_EQ(std::stod(shortest(value)), value);
    const int digits = 1 + i % 9;
    char text[40];
    std::snprintf(text, sizeof text, "%.*e", digits - 1, value);
    ASSERT_EQ(round_significant(value, digits), std::stod(text)) << value;
  }
}

TEST(Numbers, ForPeople) {
  EXPECT_EQ(significant(1660.79, 3), "1660");
  EXPECT_EQ(significant(0.06266, 3, ','), "0,0627");
  EXPECT_EQ(significant(9.9996, 3), "10");
  EXPECT_EQ(significant(std::nan(""), 3), "–");
  EXPECT_EQ(decimals_for(0.06266, 2), 3);
  EXPECT_EQ(decimals_for(1660, 3), 0);
  EXPECT_EQ(fixed(0.05, 3), "0.050");
  EXPECT_EQ(fixed(-12.345, 1, ','), "-12,3");
  EXPECT_EQ(fixed(-0.004, 2), "0.00");
  EXPECT_EQ(fixed(999.6, 0), "1000");
  EXPECT_EQ(fixed(1.23456e20, 0), "1.235e+20");
}

TEST(OutputUnits, ConvertToInchesAndBack) {
  const auto inch = [](const char* unit) { return output_unit(unit, UnitSystem::inch); };
  EXPECT_EQ(inch("mm/rev").name, "in/rev");
  EXPECT_DOUBLE_EQ(0.004 * inch("mm/rev").size, 0.1016);
  EXPECT_DOUBLE_EQ(inch("°C").shown(100), 212);
  EXPECT_NEAR(inch("kW").size, 0.7456999, 1e-7);
  EXPECT_NEAR(inch("N·m").size, 1.355818, 1e-6);
  EXPECT_EQ(inch("min").shown(3), 3);
  EXPECT_EQ(output_unit("mm", UnitSystem::metric).name, "mm");
}

}  // namespace
}  // namespace cutatlas
