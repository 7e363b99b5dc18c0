#include "io/units/units.h"

#include <gmock/gmock.h>

namespace cutatlas {
namespace {

TEST(Units, ConvertToExactlyTheDecimalNumber) {
  const std::tuple<const char*, UnitKind, double> cases[] = {
      {"1/4 in", UnitKind::length, 6.35},
      {"3/8\"", UnitKind::length, 9.525},
      {"1 1/4 in", UnitKind::length, 31.75},
      {"1-1/4in", UnitKind::length, 31.75},
      {"1½ inch", UnitKind::length, 38.1},
      {".5 IN", UnitKind::length, 12.7},
      {"27 µm", UnitKind::length, 0.027},
      {"63 μin", UnitKind::roughness, 1.6002},
      {"80 ft/min", UnitKind::cutting_speed, 24.384},
      {"80 SFM", UnitKind::cutting_speed, 24.384},
      {"2 m / s", UnitKind::cutting_speed, 120},
      {"2 m/min", UnitKind::feed_rate, 2000},
      {"0.004 in/rev", UnitKind::feed, 0.1016},
      {"0.2 мм/об", UnitKind::feed, 0.2},
      {"900 min^-1", UnitKind::spindle_speed, 900},
      {"900 мин⁻¹", UnitKind::spindle_speed, 900},
      {"90 s", UnitKind::time, 1.5},
      {"45 /h", UnitKind::time_price, 0.75},
      {"45 per hour", UnitKind::time_price, 0.75},
      {"212 °F", UnitKind::temperature, 100},
      {"32 °F", UnitKind::temperature, 0},
      {"273.16 K", UnitKind::temperature, 0.01},
      {"25 Н·м", UnitKind::torque, 25},
      {"80 %", UnitKind::plain, 0.8},
      {"−1/4", UnitKind::plain, -0.25},
      {"210 GPa", UnitKind::any, 210000}};
  for (const auto& [text, kind, value] : cases)
    EXPECT_EQ(read_quantity(text, kind).value, value) << text;
}

TEST(Units, AgreeWithTheirDefinitions) {
  EXPECT_NEAR(*read_quantity("1 hp", UnitKind::power).value, 0.745699872, 1e-9);
  EXPECT_NEAR(*read_quantity("1 л.с.", UnitKind::power).value, 0.73549875, 1e-9);
  EXPECT_NEAR(*read_quantity("1 ft-lb", UnitKind::torque).value, 1.355817948, 1e-9);
  EXPECT_NEAR(*read_quantity("1 ksi", UnitKind::stress).value, 6.894757293, 1e-9);
}

TEST(Units, EveryListedNameIsFoundAndConvertsBack) {
  for (int index = 0; index < static_cast<int>(UnitKind::any); ++index) {
    const auto kind = static_cast<UnitKind>(index);
    for (const std::string& name : unit_names(kind)) {
      const std::optional<Unit> unit = find_unit(name, kind);
      ASSERT_TRUE(unit) << name;
      EXPECT_EQ(unit->name, name);
      EXPECT_EQ(unit->factor == 1 && unit->offset == 0, name == standard_unit(kind)) << name;
      EXPECT_NEAR(unit->from_standard(unit->to_standard(7)), 7, 1e-11) << name;
    }
  }
}

TEST(Units, NeverGuess) {
  const std::pair<const char*, const char*> cases[] = {
      {"12,5", "comma"},       {"1 200", "not a number"}, {"1.2.3", "not a number"},
      {"3/8", "no unit"},      {"5 hp", "wrong unit"},    {"5 furlongs", "unknown unit"},
      {"1e999", "finite"},     {"1/0 in", "finite"},      {"nan", "not a number"},
      {"inf", "not a number"}, {"", "not a number"},      {"0x10", "unknown unit"}};
  for (const auto& [text, problem] : cases) {
    const Reading reading = read_quantity(text, UnitKind::length);
    EXPECT_FALSE(reading.value) << text;
    EXPECT_THAT(reading.problem, testing::HasSubstr(problem));
  }
}

TEST(Units, LeaveArithmeticToFormulas) {
  for (const char* text : {"2 * h", "1 - m", "1-1/4", "2^m", "50 * (d / 4.2)", "d", "1/4 * d"}) {
    const Reading reading = read_quantity(text, UnitKind::any);
    EXPECT_TRUE(!reading.value && reading.maybe_formula) << text;
  }
  EXPECT_FALSE(read_quantity("2 × h", UnitKind::any).value);
}

TEST(Units, TakeOneDecimalMarkOrTheOther) {
  EXPECT_EQ(read_quantity("12,5 мм", UnitKind::length, true).value, 12.5);
  EXPECT_FALSE(read_quantity("1.250", UnitKind::length, true).value);
  EXPECT_FALSE(read_quantity("1,250,5", UnitKind::length, true).value);
}

}  // namespace
}  // namespace cutatlas
