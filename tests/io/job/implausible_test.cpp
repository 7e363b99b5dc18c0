#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::HasSubstr;

std::string warnings_with(const std::vector<std::string>& overrides) {
  std::string text;
  for (const Diagnostic& warning : job_with("", overrides).warnings) text += render(warning) + "\n";
  return text;
}

TEST(Implausible, FiguresAreWarnedOfWithTheirLikelySlip) {
  const std::pair<const char*, const char*> cases[] = {
      {"economics.machine_rate=120", R"("120 /h")"},
      {"economics.machine_rate='20'", "1200 an hour"},
      {"economics.machine_rate='2 * 60'", "7200 an hour"},
      {"economics.machine_rate='120 /s'", "check its unit"},
      {"economics.machine_rate='1 /h'", "check its unit"},
      {"parameters.kc1=2.15", R"("2.15 GPa")"},
      {"economics.grinder_rate=45", R"("45 /h")"},
      {"study.axes.economics.machine_rate=[60, 120]", R"("60 /h")"},
      {"study.axes.economics.machine_rate={from=1, to=90, points=3}", R"("90 /h")"},
      {"economics.energy_price=120", R"("120 /MWh")"},
      {"economics.tool_change_time=45", R"("45 s")"},
      {"economics.cut_length=0.03", R"("0.03 m")"},
      {"machine.power=5500", R"("5500 W")"},
      {"machine.power='5.5/7.5'", "two ratings"},
      {"machine.power='5500 kW'", "1 to 100 kW"},
      {"machine.power={curve=[[100, 550], [3000, 7500]]}", R"("550 W")"},
      {"machine.thrust=9", R"("9 kN")"},
      {"machine.feed_rate=12", R"("12 m/min")"},
      {"machine.feed={max=500}", "machine.feed_rate"},
      {"machine.spindle_speed={max=12.000}", "not 12.000"},
      {"machine.spindle_speed=[500, 710, 1.400]", "not 12.000"},
      {"grid.diameter=[0.25, 0.375]", R"("0.375 in")"},
      {"grid.machinability=66", "66%"},
      {"materials.steel=66", "66%"},
      {"corrections.skin={speed=85}", R"("85 %")"}};
  for (const auto& [setting, slip] : cases) {
    EXPECT_THAT(warnings_with({setting}), HasSubstr(slip)) << setting;
  }
}

TEST(Implausible, AUnitOrASmallCurrencySettlesTheDoubt) {
  for (const char* setting :
       {"economics.machine_rate='120 /h'", "economics.machine_rate='120 /min'",
        "economics.machine_rate=19.9", "economics.handling_time='45 min'", "grid.diameter=0.5",
        "study.axes.economics.tool_price={scale=[1, 100]}", "machine.spindle_speed={min=1}"}) {
    EXPECT_EQ(warnings_with({setting}), "") << setting;
  }
  for (const std::string currency : {"JPY", "руб.", "cents"}) {
    EXPECT_EQ(warnings_with({"economics.machine_rate=120", "economics.currency=" + currency}), "");
  }
}

TEST(Implausible, TwoRatingsAndLostCommasAreRefused) {
  for (const std::string power : {"5.5/7.5 kW", "11/15 kW", "15/20 hp", "7.5/11 kW"}) {
    EXPECT_THAT(refusal("machine.power = '" + power + "'"), HasSubstr("two ratings"));
  }
  EXPECT_THAT(refusal("machine.power = '055 kW'"), HasSubstr("write 0.55 or 55"));
  EXPECT_THAT(refusal("", {"machine.feed.max=025"}), HasSubstr("leading zero"));
  for (const std::string power : {"3/4 hp", "1-1/2 hp", "1/8 hp", "05.5 kW", "0.55 kW"}) {
    EXPECT_EQ(refusal("machine.power = '" + power + "'"), "(accepted)");
  }
}

TEST(Implausible, ADecimalCommaIsFoundInAnyList) {
  for (const std::string list :
       {"4.2, 6.8, 8,5", "31.5, 45, 63, 1,400", "'#7', 8,5", "\n4.2,\n8,5,\n10,\n", "4,2,\n6,8",
        "4.2,6.8,8,5", "4.2, 6.8, 8,5,10", "31.5,45,63,1,400", "10,\n12,25,\n30", "4,2,6,8,8,5",
        "'3/8 in', # inch\n 10,5 # metric\n", "900, 1,400.5"}) {
    EXPECT_THAT(refusal("", {"grid.diameter=[" + list + "]"}), HasSubstr("decimal commas")) << list;
  }
  for (const std::string list : {"4,5,6", "8,5", "4.2,6.8, 8.5", "0.5,1,2, 4", "10,8,12",
                                 "45,63,\n90,125", "12,10,8,6", "8, 5, 4.2", "5,6.8, 8"}) {
    EXPECT_EQ(refusal("", {"grid.diameter=[" + list + "]"}), "(accepted)") << list;
  }
}

}  // namespace
}  // namespace cutatlas::job_fixture
