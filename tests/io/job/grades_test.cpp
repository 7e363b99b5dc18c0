#include "io/job/grades.h"

#include <map>

#include "io/job/grade_spelling.h"
#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::HasSubstr;

void expect_groups(const std::map<int, std::vector<const char*>>& names_by_group) {
  for (const auto& [group, names] : names_by_group) {
    for (const char* name : names) {
      try {
        EXPECT_EQ(choose_grade(name).group, group) << name;
      } catch (const InputError& error) {
        ADD_FAILURE() << error.what();
      }
    }
  }
}

TEST(Grades, TheEverydayOnesAreInTheirGroups) {
  expect_groups(
      {{1, {"1018", "A36", "12L14", "S235JR", "S355", "St37-2", "SS400", "EN3B", "Ст3", "09Г2С"}},
       {2, {"1045", "C45", "S45C", "EN8", "1144", "Сталь 45", "1050"}},
       {4, {"1095", "У8", "65Г"}},
       {6, {"4140", "4340", "8620", "42CrMo4", "1.7225", "SCM440", "40Х", "52100", "16MnCr5"}},
       {8, {"EN24T"}},
       {10, {"D2", "A2", "H13", "P20", "M2", "1.2379", "Х12МФ"}},
       {12, {"410", "416", "430", "1.4016"}},
       {14, {"303", "304", "316L", "1.4301", "SUS304", "12Х18Н10Т", "17-4PH", "2205"}},
       {15, {"GG25", "EN-GJL-250", "СЧ20"}},
       {17, {"GGG40", "65-45-12"}},
       {21, {"5052", "5083", "1100", "АМг6"}},
       {22, {"6061", "7075", "2024", "6082", "Д16Т"}},
       {26, {"C36000", "CuZn39Pb3", "ЛС59-1"}},
       {28, {"C11000", "Cu-ETP", "М2"}},
       {34, {"Inconel 718", "N07718", "2.4668"}},
       {36, {"Titanium Grade 2"}},
       {37, {"Ti-6Al-4V", "3.7165", "ВТ6"}}});
}

TEST(Grades, SpellingDoesNotMatter) {
  expect_groups(
      {{1, {"ASTM A36", "astm a-36", "1018 CRS", "St3", "сталь 20", "S 355 J2+N"}},
       {2, {"SAE 1045 steel", "C45+N", "С45", "steel 45", "ГОСТ 45"}},
       {6,
        {"AISI 4140", "aisi4140", " 42 crmo 4 ", "1,7225", "DIN 1.7225", "40X", "40х", "40Kh",
         "UNS G41400", "4140H", "SCM 440 (H)", "EN 19", "4140 annealed", "VDI 6", "vdi-6"}},
       {14, {"304 SS", "SS304", "stainless steel 316", "12X18H10T", "12Kh18N10T", "17\u20134 PH"}},
       {21, {"1050-H14", "aluminium 1050", "EN AW-1050A", "5052-H32"}},
       {22, {"6061-T6", "6061T6", "Al 6061-T651", "AA7075-T73", "EN AW-6082 T6", "D16T"}},
       {37, {"Ti6Al4V", "ti 6al 4v", "titanium 6Al-4V", "VT6"}}});
}

TEST(Grades, AHardnessPicksTheCondition) {
  expect_groups({{2, {"1045 180 HB", "1045 HB 200", "1018 90 HRB"}},
                 {3, {"1045 250 HB", "1045 (225HB)", "45 НВ 241"}},
                 {6, {"4140 200 HB", "4140, 150 BHN"}},
                 {7, {"4140 28 HRC", "4140 230 HB"}},
                 {8, {"4140 32 HRC", "4140 28-32 HRC", "4140 HRC32", "4140 QT 310 HV"}},
                 {9, {"4140 38 HRC"}},
                 {38, {"4140 45 HRC", "D2 55 HRC"}},
                 {39, {"D2 60 HRC", "52100 62 hrc"}},
                 {40, {"GJN-HV520"}}});
  EXPECT_EQ(choose_grade("4140 32 HRC").hardness, 301);
  EXPECT_GT(choose_grade("17-4PH H900").hardness, choose_grade("17-4PH").hardness);
}

TEST(Grades, WhatIsUnclearIsRefused) {
  const std::pair<const char*, const char*> cases[] = {{"42CrMo5", "42CrMo4"},
                                                       {"steel", "unknown material"},
                                                       {"EN 20", "unknown material"},
                                                       {"4140-T6", "unknown material"},
                                                       {"4140 32", "needs its scale"},
                                                       {"4140 32 HB", "likely to be in HRC"},
                                                       {"VDI 6 45 HB", "likely to be in HRC"},
                                                       {"4140 hardened", "how hard"},
                                                       {"4140 300 HRC", "off its scale"},
                                                       {"6061 45 HRC", "only up to"},
                                                       {"VDI 6 55 HRC", "too hard"},
                                                       {"VDI 29", "VDI 31 to VDI 41"}};
  for (const auto& test : cases) {
    EXPECT_THAT(refusal_of([&] { return choose_grade(test.first); }), HasSubstr(test.second));
  }
}

TEST(Grades, EveryNameMeansOneGradeAndEveryConditionIsHarderThanTheLast) {
  std::map<std::string, const Grade*> owners;
  for (const Grade& grade : grades()) {
    EXPECT_FALSE(grade.source.empty());
    for (std::size_t i = 1; i < grade.groups.size(); ++i) {
      EXPECT_LT(material_group(grade.groups[i - 1]).hardness,
                material_group(grade.groups[i]).hardness);
    }
    EXPECT_GE(grade.hardest, material_group(grade.groups.back()).hardness);
    for (const auto& names : grade.names) {
      for (const std::string_view name : names) {
        EXPECT_TRUE(owners.emplace(exact_key(name), &grade).second) << name;
        EXPECT_EQ(choose_grade(name).grade, &grade) << name;
      }
    }
  }
  EXPECT_GT(owners.size(), 3000);
}

}  // namespace
}  // namespace cutatlas::job_fixture
