#include "engine/study/scenario_grid.h"

#include <algorithm>
#include <functional>

namespace cutatlas {

std::string variable_name(std::string key) {
  std::replace(key.begin(), key.end(), '.', '_');
  return key;
}

ScenarioGrid::ScenarioGrid(const StudySpec& study) : study_(study) {
  std::size_t stride = study.scenario_count();
  if (!study.scenario_names.empty()) {
    shape_.push_back(study.scenario_names.size());
    stride /= shape_.back();
    for (const StudyAxis& column : study.scenarios) inputs_.push_back(&column);
    strides_.assign(inputs_.size(), stride);
  }
  for (const StudyAxis& axis : study.axes) {
    shape_.push_back(axis.values.size());
    stride /= shape_.back();
    inputs_.push_back(&axis);
    strides_.push_back(stride);
  }
}

std::vector<Dimension> ScenarioGrid::dimensions() const {
  std::vector<Dimension> dimensions;
  if (!study_.scenario_names.empty()) {
    dimensions.push_back({"scenario", "scenario", "", {}, study_.scenario_names});
  }
  for (const StudyAxis& axis : study_.axes) {
    dimensions.push_back({variable_name(axis.key), axis.description(), axis.unit, axis.values, {}});
  }
  return dimensions;
}

std::vector<FreeInput> ScenarioGrid::free_inputs() const {
  std::vector<FreeInput> free;
  free.reserve(inputs_.size());
  for (const StudyAxis* input : inputs_) free.push_back({input->key, input->scale});
  return free;
}

double ScenarioGrid::value(std::size_t input, std::size_t scenario) const {
  const std::vector<double>& values = inputs_[input]->values;
  return values[scenario / strides_[input] % values.size()];
}

std::vector<std::vector<double>> ScenarioGrid::columns(
    std::span<const std::size_t> scenarios) const {
  std::vector<std::vector<double>> columns(inputs_.size());
  for (std::size_t input = 0; input < columns.size(); ++input) {
    std::vector<double>& column = columns[input];
    column.reserve(scenarios.size());
    for (const std::size_t scenario : scenarios) column.push_back(value(input, scenario));
    if (std::adjacent_find(column.begin(), column.end(), std::not_equal_to<>()) == column.end()) {
      column.resize(1);
    }
  }
  return columns;
}

}  // namespace cutatlas
