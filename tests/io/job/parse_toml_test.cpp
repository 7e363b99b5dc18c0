#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(ParseToml, ExplainsTheUsualSlips) {
  const std::pair<const char*, const char*> cases[] = {
      {"machine.power = 4,5", "write 4.5 with a decimal point"},
      {"machine.thrust = 9,000", "or 9000 with no mark"},
      {"machine.thrust = 9 000", "no spaces"},
      {"machine.feed = { min = 0,05, max = 1 }", "write 0.05"},
      {"machine.feed = [0,1; 0,2]", "write 0.1"},
      {"machine.feed = [0,05, 0,1]", "write 0.05"},
      {"machine.spindle_speed = [31,5, 45, 63]", "decimal commas"},
      {"machine.power = '4,5 kW'", "decimal point"},
      {"machine.efficiency = .8", "write 0.8"},
      {"machine.power = 4.", "write 4.0"},
      {"title = “Drills”", "curly quotes"},
      {"title = \"Drills”", "curly quotes"},
      {"parameters.x = −1", "not a minus"},
      {"machine.power = 5 hp # motor", "write \"5 hp\""},
      {"objective = energy", "write \"energy\""},
      {"[materials]\nAISI 321 = 1", "write \"AISI 321\""},
      {"[materials]\nСталь = 1", "write \"Сталь\""},
      {"title = \"C:\\jobs\"", "single quotes"},
      {"format = 1", "keep one"},
      {"materials = { 'é' = 1, \"\\u00E9\" = 2 }", "keep one"},
      {"```", "code fence"},
      {"a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a = 1", "16 deep"},
      {"a = [[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]", "16 deep"}};
  for (const auto& [line, mend] : cases) EXPECT_THAT(refusal(line), HasSubstr(mend));
}

TEST(ParseToml, FindsSeveralSlipsAtOnce) {
  EXPECT_THAT(
      refusal("title = “a”\nmachine.power = 4,5\nmachine.efficiency = .8"),
      AllOf(HasSubstr("job.toml:5:9"), HasSubstr("job.toml:6:17"), HasSubstr("job.toml:7:22")));
}

TEST(ParseToml, KeepsEveryLetterOfKeysAndText) {
  const std::string name = "¡Сталь é ҙҚ あ ﻼ € 😀";
  const Job job = job_with("title = \"\"\"\\\n  " + name + "\"\"\"\nmaterials.'" + name + "' = 1");
  EXPECT_EQ(job.title, name);
  EXPECT_EQ(job.materials.at(0).name, name);
  EXPECT_THAT(refusal("materials = { 'Сталь' = true }"), HasSubstr("job.toml:5:25"));
}

TEST(ParseToml, LeavesGoodTomlAlone) {
  EXPECT_EQ(
      job_with("machine.spindle_speed = [45,63,90,\n 125,180]").machine.spindle_speed.steps.size(),
      5);
  EXPECT_EQ(job_with("title = '''[1,2, 3] “a” ..................''' # [4,5, 6]").title.size(), 35);
  EXPECT_EQ(job_with("title\u00A0=\u00A0'a'\r\nobjective = 'feed_rate'\r").title, "a");
}

TEST(ParseToml, TheCaretCountsCharacters) {
  EXPECT_EQ(refusal("materials = { 'Сталь' = true }"),
            "job.toml:5:25: error: materials.Сталь must be a number, not true or false\n"
            "    5 | materials = { 'Сталь' = true }\n"
            "      |                         ^~~~");
}

}  // namespace
}  // namespace cutatlas::job_fixture
