// Where a model is evaluated.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace cutatlas {

struct Regime {
  double spindle_speed = 0;
  double feed = 0;
};

// A place on the outer axes, with a value for each free input of the model.
struct Point {
  double machinability = 1;
  double diameter = 0;
  double depth = 0;  // Unused in drilling.
  std::vector<double> inputs;
};

// A view of many points, by columns. A column holds `count` values, or one that all points share;
// whatever follows from shared columns alone is computed once.
struct Points {
  std::size_t count = 0;
  std::span<const double> machinability, diameter, depth;  // `depth` may be empty in drilling.
  std::vector<std::span<const double>> inputs;

  // `count` times the same point, which must outlive the view.
  [[nodiscard]] static Points repeat(const Point& point, std::size_t count = 1);

  [[nodiscard]] Point at(std::size_t index) const;
  [[nodiscard]] Points slice(std::size_t first, std::size_t length) const;
};

// The part of a column that belongs to `Points::slice(first, length)`.
[[nodiscard]] inline std::span<const double> slice_column(std::span<const double> column,
                                                          std::size_t first, std::size_t length) {
  return column.size() <= 1 ? column : column.subspan(first, length);
}

}  // namespace cutatlas
