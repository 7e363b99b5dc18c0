// What a shop's tests were run with, so that their law can stand in for the library's.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/fit/trials.h"
#include "engine/job/combination.h"

namespace cutatlas {

struct TestedWith {
  Category stands_for = Category::material;            // The fragment is a material, or a tool.
  std::string operation, tool, material;               // The last may be any name, or empty.
  int group = 0;                                       // Where the material is a known grade.
  std::vector<std::pair<std::string, double>> forces;  // That group's, for a material.
  bool has_holes = false;
};

// Settles and checks the names that the user typed. Throws InputError.
[[nodiscard]] TestedWith complete_tested_with(TestedWith typed, const Trials& trials,
                                              std::vector<std::string>& warnings);

}  // namespace cutatlas
