#include "engine/model/model.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/model/correction_effect.h"
#include "engine/optimum/answer.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string refusal(const std::string& name, const std::vector<std::string>& overrides) {
  try {
    static_cast<void>(case_job(name, overrides));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Model, PointsAtAnUnknownNameInsideItsFormula) {
  try {
    static_cast<void>(parse_job(
        "format = 1\noperation = 'drilling'\nobjective = 'feed_rate'\ngrid.diameter = 5\n"
        "life = { law = 'formula', minutes = '9 / v' }\nresponses.torque = 'S'\n[limits]\n"
        "spindle = \"2 * n * torqe <= 9000\"\n",
        "job.toml"));
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(),
                 "job.toml:8:20: error: unknown name 'torqe' in limit 'spindle'\n"
                 "    8 | spindle = \"2 * n * torqe <= 9000\"\n"
                 "      |                    ^~~~~ did you mean 'torque'?");
  }
}

TEST(Model, ReportsFaultsOfEveryKindTogether) {
  EXPECT_THAT(
      refusal("drilling-handbook", {"parameters.a='b'", "parameters.b='a'", "limits.x='nope <= 1'",
                                    "life.feed_width='0.1 - d / 300'", "economics.edges=0.5"}),
      AllOf(HasSubstr("a circle of formulas"), HasSubstr("'nope'"),
            HasSubstr("life.feed_width is 0 at diameter 30"), HasSubstr("edges")));
}

TEST(Model, RefusesWhatWouldSilentlyDoNothingOrHarm) {
  EXPECT_THAT(refusal("drilling-paper", {"machine.torque=10"}), HasSubstr("no response 'torque'"));
  EXPECT_THAT(refusal("drilling-paper", {"parameters.x='2 * S'"}),
              HasSubstr("depends on the spindle speed or the feed"));
  EXPECT_THAT(refusal("drilling-paper", {"objective='energy'"}),
              HasSubstr("wearing out a tool is 0"));
  EXPECT_THAT(refusal("drilling-paper", {"limits.deep='t <= 1'"}),
              HasSubstr("only an operation such as turning"));
  EXPECT_THAT(refusal("drilling-paper", {"limits.open='n < 1'"}), HasSubstr("'<=' or '>='"));
  EXPECT_THAT(refusal("drilling-paper", {"life.peak_life='tool_life'"}), HasSubstr("circle"));
  EXPECT_THAT(refusal("turning-high-speed", {"grid.machinability=0.8"}),
              HasSubstr("the life law has no k"));
  EXPECT_THAT(refusal("turning-textbook", {"corrections.skin={speed=0.9}"}),
              HasSubstr("nothing uses the correction 'skin'"));
  EXPECT_THAT(refusal("turning-textbook", {"grid.depth=51"}),
              HasSubstr("deeper than the workpiece's radius"));
}

TEST(Model, KeepsOnlyTheNamesThatOutputsUse) {
  for (const std::string name :
       {"sqrt", "v", "cost", "pi", "status", "violations", "optimum_feed", "peak_torque"}) {
    EXPECT_THAT(refusal("drilling-handbook", {"parameters." + name + "=1"}),
                HasSubstr("is reserved"))
        << name;
  }
  for (const std::string name :
       {"line_voltage", "peak_speed", "length", "power", "ceil", "floor", "interp"}) {
    EXPECT_EQ(refusal("drilling-paper", {"parameters." + name + "=1"}), "") << name;
  }
}

TEST(Model, GivesThePublishedLifeAtThePublishedRegime) {
  const Model model(case_job("drilling-paper"));
  const Answer answer = answer_for(model, {1, 4.2}, 2124.907, 0.07595);
  EXPECT_NEAR(answer.given.value().values[&model.quantity("tool_life") - model.quantities().data()],
              467.4, 0.1);
  EXPECT_GT(answer.saving.value().percent, 50);
}

TEST(Model, FloatsTheMachinabilityAndTestsItsRangeThere) {
  const Model model(case_job("drilling-paper", {"corrections.deep={feed=0.75}"}));
  const CorrectionEffect effect = correction_effect(model, {1, 4.2}).value();
  EXPECT_NEAR(effect.effective_machinability, std::pow(0.75, 1.36 / (1.59 + 1.36)), 1e-14);
  EXPECT_NEAR(effect.feed, 0.876, 0.001);
  EXPECT_FALSE(answer_for(model, {1.1, 4.2}, {}, {}).best.value().extrapolated);
  EXPECT_TRUE(answer_for(model, {0.21, 4.2}, {}, {}).best.value().extrapolated);
}

}  // namespace
}  // namespace cutatlas
