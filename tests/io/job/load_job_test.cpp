#include "io/job/library.h"
#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

TEST(LoadJob, EveryCaseAndExampleLoadsAgainFromItsResolvedText) {
  std::vector<std::filesystem::path> paths;
  for (const auto& file :
       std::filesystem::directory_iterator(CUTATLAS_SOURCE_DIR "/tests/data/cases")) {
    if (file.path().extension() == ".toml") paths.push_back(file.path());
  }
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.is_example) paths.emplace_back(entry.name);
  }
  ASSERT_GT(paths.size(), 25);
  for (const auto& path : paths) {
    SCOPED_TRACE(path);
    const auto family = load_family(path);
    const Job job = family->typical()->job();
    EXPECT_TRUE(job.warnings.empty()) << render(job.warnings.front());
    const auto stored = parse_family(family->resolved(), "atlas");
    const Job again = stored->typical()->job();
    EXPECT_EQ(stored->resolved(), family->resolved());
    EXPECT_EQ(again.grid[kDiameter].values, job.grid[kDiameter].values);
    EXPECT_EQ(again.responses.size(), job.responses.size());
  }
}

TEST(LoadJob, WarnsWhereTimeCostsNothing) {
  const Job job = load_job("examples/drilling-steel", {"economics.machine_rate=0"});
  ASSERT_EQ(job.warnings.size(), 1);
  EXPECT_EQ(job.warnings[0].message, "time costs nothing, so the slowest cut is the cheapest");
}

TEST(LoadJob, TheResolvedTextKeepsOrderAndOddText) {
  const Job job = parse_job(job_with(R"(title = "a\"\\\n\u007F</b>"
[limits]
z = "n <= 3e3"
a = "n >= 1"
[materials]
"x.y = 1" = 0.1e1
)")
                                .resolved,
                            "atlas");
  EXPECT_EQ(job.title, "a\"\\\n\x7F</b>");
  EXPECT_EQ(job.materials.at(0).name, "x.y = 1");
  EXPECT_THAT(
      job.limits,
      ElementsAre(Field(&Definition::name, "feed_ceiling"), Field(&Definition::name, "one_hole"),
                  Field(&Definition::name, "z"), Field(&Definition::name, "a")));
}

TEST(LoadJob, TextIsANumberWithAUnitFirstAndThenAFormula) {
  const Job job = job_with(
      "economics.machine_rate = '45 /h'\neconomics.cut_length = '2 * d'\n"
      "parameters = { a = '2 GPa', b = '2 GPa', c = '5 J/kg', e = '1-1/4' }\n"
      "needs = { b = { unit = 'Pa' }, c = { unit = 'J/kg' } }");
  EXPECT_EQ(job.figures.at("economics.machine_rate").number, 0.75);
  EXPECT_EQ(job.figures.at("economics.cut_length").text, "2 * d");
  const auto last = job.parameters.end();
  EXPECT_EQ(last[-4].formula.number, 2000);
  EXPECT_EQ(last[-3].formula.number, 2e9);
  EXPECT_EQ(last[-2].formula.number, 5);
  EXPECT_EQ(last[-1].formula.text, "1-1/4");
}

TEST(LoadJob, WarnsWhereAUnitHidesAParameter) {
  const Job job = job_with("parameters = { h = 2, x = '1/h' }\nlimits.a = 'n >= x * h'");
  EXPECT_THAT(render(job.warnings.at(0)), HasSubstr("write (h)"));
}

TEST(LoadJob, WarnsWhereALengthMayBeTakenInMicrometres) {
  const auto warnings = [](const std::string& name, const std::string& lines) {
    return job_with("limits.a = 'S <= " + name + "'\nparameters." + name + " = " + lines).warnings;
  };
  EXPECT_THAT(render(warnings("gap", "'50 µm'").at(0)), HasSubstr("\"0.05 mm\""));
  EXPECT_TRUE(warnings("gap", "'0.002 in'").empty());
  EXPECT_TRUE(warnings("gap", "'50 µm'\nneeds.gap.unit = 'mm'").empty());
  EXPECT_TRUE(warnings("Ra_max", "'3.2 µm'").empty());
}

TEST(LoadJob, WarnsWhereTwoGearStepsLookLikeARange) {
  EXPECT_THAT(render(job_with("machine.spindle_speed = [50, 3000]").warnings.at(0)),
              HasSubstr("{ min = 50, max = 3000 }"));
  EXPECT_TRUE(job_with("machine.spindle_speed = [700, 1400]").warnings.empty());
}

TEST(LoadJob, TakesWhatOnlyLooksLikeASlip) {
  const Job job = job_with(
      "parameters = { EUR = 2, price_USD = 3 }\neconomics.material_cost = 'EUR * price_USD'\n"
      "economics.handling_time = '30 S'\ngrid.feed = '1e-1'",
      {"grid.diameter='1-1/4 in'"});
  EXPECT_EQ(job.figures.at("economics.handling_time").number, 0.5);
  EXPECT_THAT(job.grid[kDiameter].values, ElementsAre(31.75));
}

TEST(LoadJob, AnUnknownLawIsOneFault) {
  EXPECT_THAT(refusal("life = { law = 'taylor', C = 300, m = 4 }"),
              AllOf(HasSubstr("Taylor's law"), testing::Not(HasSubstr("peak_life")),
                    testing::Not(HasSubstr("unknown key"))));
}

TEST(LoadJob, AMissingExampleGetsAHint) {
  for (const char* path : {"examples/driling-handbook", "inputs/drilling-handbook.txt"}) {
    EXPECT_THAT(refusal_of([&] { return load_job(path); }),
                HasSubstr("'examples/drilling-handbook'?"));
  }
}

TEST(LoadJob, TheDefaultSurfacesFollowTheObjective) {
  using Surface = Output::Surface;
  EXPECT_EQ(job_with("objective = 'feed_rate'").output.surfaces.at(1).name, "feed_rate");
  EXPECT_THAT(job_with("objective = 'tool_life'").output.surfaces,
              ElementsAre(Field(&Surface::name, "tool_life"), Field(&Surface::name, "violations")));
  EXPECT_TRUE(job_with("output.surfaces = []").output.surfaces.empty());
}

TEST(LoadJob, ReportsEveryFaultInTheOrderOfTheFile) {
  EXPECT_THAT(refusal("limits.a = 'torqe <= 9'\nmachine.powr = 4\nmachine.torque = '5 hp'\n"),
              testing::ContainsRegex(
                  "job.toml:5:13.*'torque'.*job.toml:6:9.*'power'.*job.toml:7:18.*wrong unit"));
}

TEST(LoadJob, NamesTheCauseOfEachFault) {
  const std::pair<const char*, const char*> cases[] = {
      {"machine.power = true", "not true or false"},
      {"machine.power = inf", "leave the key out"},
      {"machine.power = ''", "is empty"},
      {"machine.power = 2020-01-01", "not a date"},
      {"machine.spindle_speed = 3000", "{ max = ... }"},
      {"machine.feed = { min = 2, max = 1 }", "reversed"},
      {"machine.feed = [0.1, -0.2]", "above 0"},
      {"machine = 4", "must be a table"},
      {"grid.depth = 1", "which drilling does not have"},
      {"objective = 'costs'", "did you mean 'cost'?"},
      {"life.minutes = 60", "unknown key 'minutes'"},
      {"life.tested = { d = [9, 4] }", "reversed"},
      {"responses.torque = { formula = 'S', unit = 'N·mm' }", "always in N·m"},
      {"responses.thrust = { formula = 'S', unit = 'kN' }", "multiply the formula by 1000,"},
      {"responses.power = { formula = 'S', unit = 'hp' }", "always in kW"},
      {"responses.roughness = { formula = 'S', unit = 'mm' }", "always in µm"},
      {"responses.temperature = { formula = 'S', unit = 'K' }", "convert it in the formula"},
      {"responses.cutting_force = { formula = 'S', unit = 'poods' }", "always in N"},
      {"economics.machine_rate = '45 EUR/h'", "money has no unit"},
      {"economics.material_cost = '$12'", "money has no unit"},
      {"economics.cut_length = '3d'", "to multiply, write '*'"},
      {"parameters.a = '2 k'", "to multiply, write '*'"},
      {"grid.feed = '0.05-0.3 mm/rev'", "a range reads"},
      {"grid.feed = '1..3'", "a range reads"},
      {"machine.max_rpm = 3000", "spindle_speed = { min"},
      {"limits.a = 'vc <= 30'", "'v', the cutting speed"},
      {"limits.a = 5", "inequality"},
      {"corrections.a = 0.8", "{ speed = 0.85"},
      {"corrections.a = { speed = 0 }", "above 0"},
      {"output.digits = 0", "from 1 to"},
      {"output.surfaces = 'cost'", "put it in [ ]"},
      {"output.objective = 'cost'", "above the first [table]"},
      {"power = 4", "belongs in [machine]"},
      {"tables = { minutes = [15], life_fractions = [0.5] }", "either"},
      {"tables.life_fractions = [50]", "at most 1"}};
  for (const auto& [line, cause] : cases) EXPECT_THAT(refusal(line), HasSubstr(cause));
}

TEST(Overrides, ReplaceAValueOrReachIntoIt) {
  const std::string feed = "machine.feed = { min = 0.01, max = 1 }";
  EXPECT_TRUE(job_with(feed, {"machine.feed.max=0.5"}).machine.feed.min);
  const Job job = job_with(feed, {"machine.feed={ max = 0.4 }", "title=a", "title = 'b'"});
  EXPECT_FALSE(job.machine.feed.min);
  EXPECT_EQ(parse_job(job.resolved, "atlas").title, "b");
}

TEST(Overrides, TakeTextThatAShellHasUnquoted) {
  const Job job = job_with("", {"objective=feed_rate", "grid.diameter=#7", "machine.power=400 W"});
  EXPECT_EQ(job.objective, Objective::feed_rate);
  EXPECT_THAT(job.grid[kDiameter].values, ElementsAre(5.1054));
  EXPECT_EQ(job.figures.at("machine.power").number, 0.4);
}

TEST(Overrides, MayChangeTheIncludes) {
  EXPECT_EQ(job_with("", {"include=['drilling/handbook-steel']"}).life.law, Law::formula);
}

TEST(Overrides, FaultsPointIntoTheArgument) {
  EXPECT_THAT(refusal("", {"economics.tool_prise=3"}),
              AllOf(HasSubstr("--set:1:11"), HasSubstr("'tool_price'")));
  EXPECT_THAT(refusal("", {"economics.tool_price"}), HasSubstr("TABLE.KEY=VALUE"));
  EXPECT_THAT(refusal("", {"economics.tool_price=12,5"}), HasSubstr("decimal point"));
  EXPECT_THAT(refusal("", {"format=2"}), HasSubstr("only format 1"));
  EXPECT_THAT(refusal("machine.feed = [0.1]", {"machine.feed.max=1"}), HasSubstr("set it whole"));
  EXPECT_THAT(render(job_with("", {"parameters.kc_1=9"}).warnings.at(0)),
              AllOf(HasSubstr("nothing uses"), HasSubstr("'kc1'")));
}

}  // namespace
}  // namespace cutatlas::job_fixture
