#include "engine/job/grid.h"

#include <algorithm>

#include "engine/job/quantities.h"

namespace cutatlas {

Grid::Grid() {
  for (const QuantityName& known : quantities_of(Role::fixed_variable).first(2)) {
    variables.push_back({.name = std::string(known.name),
                         .slot = variables.size(),
                         .unit = std::string(known.unit),
                         .about = std::string(known.long_name),
                         .above = 0});
  }
  outer[kMachinability].values = {1};
}

bool Grid::has(std::size_t slot) const {
  return std::any_of(variables.begin(), variables.end(),
                     [&](const Variable& variable) { return variable.slot == slot; });
}

const Variable* Grid::find(std::string_view name) const {
  for (const Variable& variable : variables) {
    if (variable.name == name) return &variable;
  }
  return nullptr;
}

std::vector<const Variable*> Grid::axes() const {
  std::vector<const Variable*> swept;
  for (const Variable& variable : variables) {
    if (!outer[variable.slot].values.empty()) swept.push_back(&variable);
  }
  return swept;
}

bool Grid::is_replaced(const Variable& variable, const Point& point) const {
  return std::any_of(variables.begin(), variables.end(), [&](const Variable& other) {
    return point.has(other.slot) && other.replaces == variable.name;
  });
}

bool Grid::lacks(const Variable& variable, const Point& point) const {
  const auto is_swept = [&](const Variable& one) { return !outer[one.slot].values.empty(); };
  if (point.has(variable.slot) || variable.default_value) return false;
  if (variable.optional && !is_swept(variable)) return false;
  // Of a variable and the one that replaces it, one is enough, and the swept one is asked for.
  return std::none_of(variables.begin(), variables.end(), [&](const Variable& other) {
    const bool is_twin = other.replaces == variable.name || variable.replaces == other.name;
    return is_twin && (point.has(other.slot) || is_swept(other));
  });
}

std::vector<const Variable*> Grid::stated_at(const Point& point) const {
  std::vector<const Variable*> stated;
  for (const Variable& variable : variables) {
    if (point.has(variable.slot) ||
        (variable.default_value && !variable.optional && !is_replaced(variable, point))) {
      stated.push_back(&variable);
    }
  }
  return stated;
}

Point Grid::with_only_values(Point point) const {
  for (const Variable& variable : variables) {
    const std::vector<double>& values = outer[variable.slot].values;
    if (point.has(variable.slot) || values.size() != 1 || is_replaced(variable, point)) continue;
    const Variable* replaced = find(variable.replaces);
    if (replaced == nullptr || !point.has(replaced->slot)) point[variable.slot] = values.front();
  }
  return point;
}

}  // namespace cutatlas
