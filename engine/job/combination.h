// The categories of a job: which machine, tool and material it is for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

namespace cutatlas {

// In the order of an atlas's dimensions.
enum class Category : std::uint8_t { machine, tool, material };
inline constexpr std::array kCategories{Category::machine, Category::tool, Category::material};

[[nodiscard]] constexpr const char* name_of(Category category) {
  return std::array{"machine", "tool", "material"}[static_cast<std::size_t>(category)];
}

// A name or a fragment's path for each category, as the user typed it; "" for none.
struct Choice {
  std::string machine, tool, material;

  [[nodiscard]] std::string& operator[](Category category) {
    return *std::array{&machine, &tool, &material}[static_cast<std::size_t>(category)];
  }
  [[nodiscard]] const std::string& operator[](Category category) const {
    return *std::array{&machine, &tool, &material}[static_cast<std::size_t>(category)];
  }
  bool operator==(const Choice&) const = default;
};

// One machine, tool and material, and what their fragments say of them.
struct Combination {
  Choice labels;
  int material_group = 0;     // Of VDI 3323; 0 where none is stated.
  std::string material_name;  // "low-alloy steel, annealed".
  double hardness = 0;        // HB; 0 where none is stated.
  std::string condition;      // Why a grade was taken as this group, and its other conditions.
  std::string no_data;        // Why there is no law for it; "" where there is one.
};

// "4140, carbide, haas-vf2".
[[nodiscard]] inline std::string in_words(const Choice& labels) {
  std::string words;
  for (const std::string* label : {&labels.material, &labels.tool, &labels.machine}) {
    if (!label->empty()) words += (words.empty() ? "" : ", ") + *label;
  }
  return words;
}

}  // namespace cutatlas
