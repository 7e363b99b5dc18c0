#include "io/units/drill_sizes.h"

#include <gtest/gtest.h>

namespace cutatlas {
namespace {

TEST(DrillSizes, MatchTheChart) {
  const std::pair<const char*, double> cases[] = {
      {"#7", 5.1054}, {"No. 29", 3.4544}, {"#80", 0.3429}, {"#1", 5.7912}, {"F", 6.5278},
      {"e", 6.35},    {"Z", 10.4902},     {"M8 tap", 6.8}, {"Ø8.5", 8.5},  {"27/64 in", 10.715625}};
  for (const auto& [text, diameter] : cases) EXPECT_EQ(read_diameter(text).value, diameter) << text;
}

TEST(DrillSizes, RefuseWhatNoChartHas) {
  for (const char* text : {"#0", "#81", "#", "#7x", "AA", "M8", "M9 tap", "Ø", "#99999999999"}) {
    EXPECT_FALSE(read_diameter(text).value) << text;
  }
}

TEST(DrillSizes, SeriesAscendAndTheirNamesReadBack) {
  for (const std::string& series : drill_series_names()) {
    double last = 0;
    for (const DrillSize& size : drill_series(series)) {
      EXPECT_GT(size.diameter, last) << series << " " << size.name;
      EXPECT_EQ(read_diameter(size.name).value.value_or(size.diameter), size.diameter) << size.name;
      EXPECT_EQ(read_diameter(size.name).value.has_value(), series != "metric");
      last = size.diameter;
    }
    EXPECT_GT(last, 5) << series;
  }
}

}  // namespace
}  // namespace cutatlas
