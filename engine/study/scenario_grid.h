// The scenarios of a study: each of its rows with every combination of its axes.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "engine/model/model.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// "economics_tool_price" for "economics.tool_price".
[[nodiscard]] std::string variable_name(std::string key);

// Scenarios are numbered in row-major order over `dimensions()`. The study must outlive the grid.
class ScenarioGrid {
 public:
  explicit ScenarioGrid(const StudySpec& study);

  [[nodiscard]] std::vector<Dimension> dimensions() const;  // The rows, if any, then the axes.
  [[nodiscard]] const std::vector<std::size_t>& shape() const { return shape_; }

  // What the scenarios vary: the columns of the rows, then the axes.
  [[nodiscard]] const std::vector<const StudyAxis*>& inputs() const { return inputs_; }
  [[nodiscard]] std::vector<FreeInput> free_inputs() const;
  [[nodiscard]] double value(std::size_t input, std::size_t scenario) const;

  // A column for each input. One that is the same in all these scenarios has a single value, so
  // that what follows from it is computed once.
  [[nodiscard]] std::vector<std::vector<double>> columns(
      std::span<const std::size_t> scenarios) const;

 private:
  const StudySpec& study_;
  std::vector<std::size_t> shape_;
  std::vector<const StudyAxis*> inputs_;
  std::vector<std::size_t> strides_;  // Scenarios from one value of each input to its next.
};

}  // namespace cutatlas
