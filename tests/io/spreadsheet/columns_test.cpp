#include "io/spreadsheet/columns.h"

#include <gmock/gmock.h>

#include "engine/base/error.h"
#include "io/format/numbers.h"
#include "io/spreadsheet/read_table.h"

namespace cutatlas {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::vector<std::string> kTestFields{
    "machinability", "material", "diameter",  "depth",      "spindle_speed",
    "cutting_speed", "feed",     "feed_rate", "tool_life",  "tool_life_time",
    "holes",         "wear",     "torque",    "temperature"};

// The first row as "field=value ...", or the error.
std::string first_row(const std::string& text, const std::vector<std::string>& choices = {},
                      const std::vector<std::string>& fields = kTestFields) {
  try {
    const Table table = parse_table(text, "t.csv", {.columns = choices});
    const Columns columns(table, fields_named(fields));
    std::string row;
    for (const TableColumn& column : columns.all()) {
      row += (row.empty() ? "" : " ") + column.field + "=" +
             shortest(columns.value(0, column).value_or(-1));
    }
    return row;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Columns, KnowsTheUsualNamesSymbolsAndUnits) {
  const std::pair<const char*, const char*> cases[] = {
      {"DIAMETER", "diameter=2"},
      {"Drill dia. (in)", "diameter=50.8"},
      {"Diameter (D)", "diameter=2"},
      {"Диаметр сверла D, мм", "diameter=2"},
      {"diameter_in", "diameter=50.8"},
      {"Speed (sfm)", "cutting_speed=0.6096"},
      {"Speed [RPM]", "spindle_speed=2"},
      {"RPM", "spindle_speed=2"},
      {"SpindleSpeed", "spindle_speed=2"},
      {"Current speed, rpm", "spindle_speed=2"},
      {"Cutting speed, Vc (m/s)", "cutting_speed=120"},
      {"СКОРОСТЬ РЕЗАНИЯ, М/МИН", "cutting_speed=2"},
      {"S, мм/об", "feed=2"},
      {"S (rpm)", "spindle_speed=2"},
      {"feed_mm_rev", "feed=2"},
      {"IPR", "feed=50.8"},
      {"Feed (ipm)", "feed_rate=50.8"},
      {"feed_rate", "feed_rate=2"},
      {"a_p", "depth=2"},
      {"t, мм", "depth=2"},
      {"T, мин", "tool_life_time=2"},
      {"T [°C]", "temperature=2"},
      {"tool_life", "tool_life=2"},
      {"tool_life_min", "tool_life_time=2"},
      {"Life (m)", "tool_life=2000"},
      {"Life (holes)", "holes=2"},
      {"Стойкость T, ч", "tool_life_time=120"},
      {"VB (µm)", "wear=0.002"},
      {"k [-]", "machinability=2"},
      {"Current RPM", "spindle_speed=2"},
      {"SFM now", "cutting_speed=0.6096"},
      {"Ø сверла, мм", "diameter=2"},
      {"Speed (m min-1)", "cutting_speed=2"},
      {"f (mm·rev⁻¹)", "feed=2"},
      {"Avg. tool life (min)", "tool_life_time=2"},
      {"Insert life (h)", "tool_life_time=120"},
      {"Стойкость резца, мин", "tool_life_time=2"},
      {"Insert diameter", ""},
      {"Drill L (mm)", ""},
      {"Tool material", ""},
      {"d_min", ""},
      {"Operation", ""}};
  for (const auto& [header, row] : cases) {
    EXPECT_EQ(first_row(std::string(header) + ";x\n2;a"), row) << header;
  }
}

TEST(Columns, AsksAboutAWordWithTwoMeanings) {
  EXPECT_THAT(first_row("d,speed\n8,80"),
              AllOf(HasSubstr("column 2 ('speed') is unclear"),
                    HasSubstr("--column 'speed=cutting_speed [m/min]'")));
  for (const char* header : {"T", "t", "life", "Tool life", "Стойкость", "d (furlong)", "d (kW)"}) {
    EXPECT_THAT(first_row(std::string("v;") + header + "\n8;80"), HasSubstr("unclear")) << header;
  }
  EXPECT_THAT(first_row("S,F\n800,120"), HasSubstr("both read as feed"));
}

TEST(Columns, TheRestOfTheTableMaySettleIt) {
  EXPECT_EQ(first_row("t,T [min]\n2,30"), "depth=2 tool_life_time=30");
  EXPECT_EQ(first_row("d,t\n8,2", {}, {"diameter", "depth"}), "diameter=8 depth=2");
  EXPECT_EQ(first_row("d,T,life\n8,2,3", {}, {"diameter"}), "diameter=8");
  EXPECT_EQ(first_row("size,diameter\n1,8"), "diameter=8");
  EXPECT_EQ(first_row("speed,feed\n2 m/s,120 mm/min"), "cutting_speed=120 feed_rate=120");
}

TEST(Columns, AsksNothingAboutAColumnOfWords) {
  EXPECT_EQ(first_row("d,speed\n8,fast"), first_row("d,note\n8,fast"));
}

TEST(Columns, ABareNumberAmongCellsWithUnitsIsRefused) {
  const Table table = parse_table("speed\n2 m/s\n80", "t.csv");
  const Columns columns(table, fields_named(kTestFields));
  EXPECT_THAT(columns.read(1, columns.require("cutting_speed")).problem, HasSubstr("no unit"));
}

TEST(Columns, TheUserHasTheLastWord) {
  EXPECT_EQ(first_row("t,T\n2,30", {"T=tool_life_time"}), "depth=2 tool_life_time=30");
  EXPECT_EQ(first_row("d (in),x\n1,100", {"d=depth", "2=speed [sfm]"}),
            "depth=25.4 cutting_speed=30.48");
  EXPECT_EQ(first_row("d,speed\n8,1", {"Speed=ignore"}), "diameter=8");
  EXPECT_THAT(first_row("d\n8", {"e=feed"}), HasSubstr("no column 'e'"));
  EXPECT_THAT(first_row("d\n8", {"d=colour"}), HasSubstr("use machinability"));
  EXPECT_THAT(first_row("d (in)\n8", {"d=feed"}), HasSubstr("'in' is not a unit of feed"));
}

TEST(Columns, ReadsSizesAsTheyAreSold) {
  const std::pair<const char*, const char*> cases[] = {
      {"d\n3/8 in", "9.525"},    {"d\n#7", "5.1054"},      {"d\nF", "6.5278"},
      {"d\nØ8,5", "8.5"},        {"d (in)\n3/8", "9.525"}, {"d (in)\nØ0.5", "12.7"},
      {"d (in)\n8,5 mm", "8.5"}, {"d (in)\nF", "6.5278"}};
  for (const auto& [text, size] : cases)
    EXPECT_EQ(first_row(text), std::string("diameter=") + size);
  EXPECT_THAT(first_row("d\n3/8"), AllOf(HasSubstr("row 2, column 1 ('d')"), HasSubstr("no unit")));
}

TEST(Columns, TakesACommandsOwnFields) {
  const Table table = parse_table("Economics.Machine_Rate [RUB/h],kc1 [MPa]\n120,2000", "t.csv");
  const Columns columns(table, {{"economics_machine_rate", UnitKind::time_price},
                                {.name = "parameters.kc1", .aliases = {"kc1"}}});
  EXPECT_EQ(columns.value(0, columns.require("economics_machine_rate")), 2);
  EXPECT_EQ(columns.value(0, columns.require("parameters.kc1")), 2000);
}

TEST(Columns, SaysHowItReadEach) {
  const Table table = parse_table("Op;D;Speed (sfm)\nA;8,5;80", "t.csv");
  EXPECT_EQ(Columns(table, fields_named(kTestFields)).statement(),
            "t.csv: 1 row; UTF-8, semicolons, decimal commas\n"
            "  column 2, 'D': diameter; a bare number is in mm\n"
            "  column 3, 'Speed (sfm)': cutting_speed in ft/min\n"
            "  not used: 'Op'\n");
}

}  // namespace
}  // namespace cutatlas
