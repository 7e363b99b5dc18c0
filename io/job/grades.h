// The names of grades in the usual standards, and their groups of VDI 3323.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

inline constexpr std::array kGradeStandards{"AISI/SAE/ASTM", "UNS",  "EN/DIN", "JIS", "BS",
                                            "GOST",          "other"};

// One row of inputs/library/grades.csv: a grade and its near equivalents.
struct Grade {
  std::vector<int> groups;  // Its conditions, from the softest.
  double usual = 0;         // HB, where it is much harder as supplied than its group.
  double hardest = 0;       // HB: above this, none of them serves.
  std::array<std::vector<std::string_view>, kGradeStandards.size()> names;
  std::string_view source;
};

// What the fragment of a group says of it.
struct MaterialGroup {
  int number = 0;
  std::string name;
  double hardness = 0;  // HB.
};

struct GradeChoice {
  int group = 0;
  double hardness = 0;           // HB, where the name gives or implies one.
  std::string condition;         // How the name was taken, as a sentence; "" for a group's number.
  const Grade* grade = nullptr;  // Null for a group's number.
};

[[nodiscard]] const std::vector<Grade>& grades();

[[nodiscard]] std::string group_fragment(int group);    // "materials/vdi-6".
[[nodiscard]] MaterialGroup material_group(int group);  // Throws InputError if there is none.

// "4140", "42CrMo4 32 HRC", "VDI 6". Throws InputError, with the nearest names, for one that is
// unknown or ambiguous, and for a hardness that no condition covers.
[[nodiscard]] GradeChoice choose_grade(std::string_view typed);

// A line of an index of grades.
struct IndexedGrade {
  std::string_view name, standard;
  int group = 0;
  bool needs_hardness = false;  // The group is not its softest condition.
};

// Every name that has a condition among `groups`, once for each, in the order of an index.
[[nodiscard]] std::vector<IndexedGrade> index_of_grades(const std::vector<int>& groups);

}  // namespace cutatlas
