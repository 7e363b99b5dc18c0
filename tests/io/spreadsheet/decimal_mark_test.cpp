#include "io/spreadsheet/decimal_mark.h"

#include <gmock/gmock.h>

#include <random>

#include "io/spreadsheet/read_table.h"

namespace cutatlas {
namespace {

using testing::HasSubstr;

Reading first_number(const std::string& text, char decimal_mark = 0) {
  return parse_table(text, "t.csv", {.decimal_mark = decimal_mark}).number(0, 0);
}

TEST(DecimalMark, ANumberWithOneReadingNeedsNoHelp) {
  const std::pair<const char*, double> cases[] = {
      {"12,5", 12.5},      {"12.5", 12.5},          {"0,125", 0.125},
      {",5", 0.5},         {"1234,567", 1234.567},  {"1.234,5", 1234.5},
      {"1,234.5", 1234.5}, {"1 234,567", 1234.567}, {"1\u00A0234", 1234},
      {"1'234.5", 1234.5}, {"1,234,567", 1234567},  {"-2,5", -2.5},
      {"1,234e3", 1234},   {"2,5E-2", 0.025},       {"+3", 3}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(first_number(std::string("n;x\n") + text + ";a").value, value) << text;
  }
}

TEST(DecimalMark, NonsenseIsNoNumber) {
  for (const char* text :
       {"1,2,3", "01.02.2024", "12 5", "1,23.4", "1.234.5", "nan", "inf", "5,"}) {
    EXPECT_FALSE(first_number(std::string("n;x\n") + text + ";1,5").value) << text;
  }
}

TEST(DecimalMark, ThreeDigitsAfterAMarkAreRefusedWithBothReadings) {
  EXPECT_THAT(first_number("n;k\n1,234;1").problem, HasSubstr("may be 1.234 or 1234"));
  EXPECT_THAT(first_number("n;k\n1.234;1").problem, HasSubstr("--decimal-mark"));
  EXPECT_FALSE(first_number("n,k\n\"1,234\",0.5").value);
  EXPECT_FALSE(first_number("n;k\n1.234;0,5").value);
  EXPECT_FALSE(first_number("n;k\n1,234;1\n2,5;1\n2.5;1").value);
}

TEST(DecimalMark, OtherNumbersOrTheUserSettleIt) {
  EXPECT_EQ(first_number("n;k\n1,234;0,5").value, 1.234);
  EXPECT_EQ(first_number("n;k\n1.234;0.5").value, 1.234);
  EXPECT_EQ(first_number("n,k\n1.234,1").value, 1.234);
  EXPECT_EQ(first_number("n;k\n1.234;1\n2.500,5;1").value, 1234);
  EXPECT_EQ(first_number("n;k\n1,234;1", '.').value, 1234);
  EXPECT_EQ(first_number("n;k\n1,234;1", ',').value, 1.234);
  EXPECT_THAT(first_number("n;k\n12,5;1", '.').problem, HasSubstr("does not fit"));
}

TEST(DecimalMark, TwelveAndAHalfIsNeverAnythingElse) {
  const std::vector<std::string> others{"1", "0.5", "0,5", "1,234", "1.234,5", "1,234.5", "x"};
  std::mt19937 random(1);
  int read = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const std::string delimiter(1, ",;\t"[random() % 3]);
    const auto other = [&] { return '"' + others[random() % others.size()] + '"'; };
    std::string text = "d" + delimiter;
    text.append("k\n").append(random() % 2 == 0 ? "12,5" : "\"12,5\"").append(delimiter);
    text.append(other()).append("\n").append(other()).append(delimiter).append(other());
    const Reading reading = first_number(text, "\0.,"[random() % 3]);
    EXPECT_TRUE(reading.value ? *reading.value == 12.5 : !reading.problem.empty()) << text;
    read += reading.value ? 1 : 0;
  }
  EXPECT_GT(read, 50);
}

}  // namespace
}  // namespace cutatlas
