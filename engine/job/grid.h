// A job's variables, and the values over which it sweeps them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/formula/point.h"
#include "engine/job/formula.h"

namespace cutatlas {

// An entry of [variables]. Formulas, options, columns, the JSON and the atlas all follow from it.
struct Variable {
  std::string name;
  std::size_t slot = 0;  // Its place in a `Point`.
  std::string unit = "1";
  std::string about;
  std::string option = name;  // What options and columns call it.
  std::optional<Formula> default_value, above, min, max;
  std::string why;        // What to say where `min` or `max` is broken.
  bool optional = false;  // Shown only where it is given, and needed only if a formula uses it.
  std::string replaces;   // The variable that is not asked for where this one is given.
  Place place;
};

struct Axis {
  std::vector<double> values;      // Ascending, no repeats; empty where the job leaves it out.
  std::vector<std::string> names;  // Empty, or one for each value: "#7", a material, or "".
  Place place;
};

struct Grid {
  Grid();  // With machinability and diameter, which every operation has.

  std::vector<Variable> variables;         // In the order of their slots.
  std::array<Axis, kMostVariables> outer;  // By slot.
  Axis spindle_speed, feed;

  [[nodiscard]] Axis& operator[](std::size_t slot) { return outer[slot]; }
  [[nodiscard]] const Axis& operator[](std::size_t slot) const { return outer[slot]; }

  [[nodiscard]] bool has(std::size_t slot) const;  // Such a variable, swept or not.
  [[nodiscard]] const Variable* find(std::string_view name) const;

  // The variables that are swept: the outer dimensions of an atlas, in order.
  [[nodiscard]] std::vector<const Variable*> axes() const;

  // Whether the point gives another variable in place of this one.
  [[nodiscard]] bool is_replaced(const Variable& variable, const Point& point) const;

  // Whether the point should give the variable, and does not.
  [[nodiscard]] bool lacks(const Variable& variable, const Point& point) const;

  // The variables that an answer names: those given, and those left to a default that matters.
  [[nodiscard]] std::vector<const Variable*> stated_at(const Point& point) const;

  // The point, with the only value of each such axis that it leaves open.
  [[nodiscard]] Point with_only_values(Point point) const;
};

}  // namespace cutatlas
