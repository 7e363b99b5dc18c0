#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Includes, MergeKeyByKeyAndReplaceValuesWhole) {
  const JobFolder folder;
  folder.write("plant/a.toml",
               "include = ['b.toml']\n[machine]\npower = 3\nfeed = { min = 0.01, max = 1 }");
  folder.write("plant/b.toml", "[machine]\npower = 2\ntorque = 70");
  const Job job = folder.load("'plant/a.toml'", "machine.feed = { max = 0.5 }\nparameters.kc1 = 9");
  EXPECT_EQ(job.figures.at("machine.power").number, 3);
  EXPECT_EQ(job.figures.at("machine.torque").number, 70);
  EXPECT_EQ(job.machine.feed.max->number, 0.5);
  EXPECT_FALSE(job.machine.feed.min);
  EXPECT_EQ(job.parameters.front().name, "kc1");
  EXPECT_EQ(job.parameters.front().formula.number, 9);
}

TEST(Includes, OnlyTheJobMayReplaceALimit) {
  const JobFolder folder;
  const std::string limit = "limits.one_hole = 'tool_life >= 500'";
  EXPECT_EQ(folder.load("", limit).limits.at(1).formula.text, "tool_life >= 500");
  folder.write("a.toml", limit);
  EXPECT_THAT(refusal_of([&] { return folder.load("'a.toml'"); }),
              AllOf(HasSubstr("a.toml:1:8"), HasSubstr("'one_hole' is defined by two fragments")));
}

TEST(Includes, AFragmentReachedTwiceCountsOnce) {
  const JobFolder folder;
  folder.write("a.toml", "include = 'drilling/hss-stainless'\nlimits.slow = 'n <= 900'");
  EXPECT_EQ(folder.load("'a.toml', './a.toml'").limits.size(), 3);
}

TEST(Includes, AnotherLawDropsTheOldOne) {
  const Job job = job_with("[life]\nlaw = 'formula'\nminutes = '(20 / v)^5'");
  EXPECT_EQ(job.life.law, Law::formula);
  EXPECT_TRUE(job.life.tested.empty());
}

TEST(Includes, GoEightDeepAndNoFurther) {
  const JobFolder folder;
  for (int level = 1; level < 9; ++level) {
    folder.write(std::to_string(level) + ".toml",
                 "include = '" + std::to_string(level + 1) + ".toml'");
  }
  folder.write("9.toml", "title = 'deep'");
  EXPECT_EQ(folder.load("'2.toml'").title, "deep");
  EXPECT_THAT(refusal_of([&] { return folder.load("'1.toml'"); }), HasSubstr("more than 8 deep"));
}

TEST(Includes, FaultsNameTheirCause) {
  const JobFolder folder;
  folder.write("a.toml", "include = ['sub/b.toml']");
  folder.write("sub/b.toml", "include = ['../a.toml']");
  folder.write("new.toml", "format = 2");
  const std::pair<const char*, const char*> cases[] = {
      {"'a.toml'", "circle of includes"},
      {"'job.toml'", "circle of includes"},
      {"'sub'", "is a folder"},
      {"'/dev/null'", "not a plain file"},
      {"'gone.toml'", "cannot find 'gone.toml'"},
      {"'machines/2n153'", "did you mean 'machines/2n135'?"},
      {"'turning/carbide-steel'", "is for drilling"},
      {"'new.toml'", "only format 1"},
      {"7", "must be text"}};
  for (const auto& test : cases) {
    EXPECT_THAT(refusal_of([&] { return folder.load(test.first, "format = 1"); }),
                HasSubstr(test.second));
  }
}

TEST(Includes, AJobThatIsNoFileReadsNoFile) {
  EXPECT_THAT(refusal_of([] { return parse_job("include = ['a.toml']", "atlas"); }),
              HasSubstr("has no folder"));
}

}  // namespace
}  // namespace cutatlas::job_fixture
