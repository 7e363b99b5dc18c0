// Where a model is evaluated.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace cutatlas {

// The places of a graph's variables. A job's variables come first: the three that the C library and
// the fits name have fixed slots, and the others follow as they are declared. Then come the two
// decisions, and free input i of a model is `kFirstInput + i`.
enum Slot : std::uint32_t {
  kMachinability,
  kDiameter,
  kDepth,
  kFirstDeclared,
  kMostVariables = 16,
  kSpindleSpeed = kMostVariables,
  kFeed,
  kFirstInput
};

// Stands for a variable that is left to its default. NaN is a value that could not be read.
inline constexpr double kNotGiven = std::numeric_limits<double>::lowest();

struct Regime {
  double spindle_speed = 0;
  double feed = 0;
};

// A value for each variable of a job, by slot, and for each free input of its model.
struct Point {
  Point() { values.fill(kNotGiven); }
  Point(double machinability, double diameter, double depth = kNotGiven) : Point() {
    values[kMachinability] = machinability;
    values[kDiameter] = diameter;
    values[kDepth] = depth;
  }

  [[nodiscard]] double& operator[](std::size_t slot) { return values[slot]; }
  [[nodiscard]] double operator[](std::size_t slot) const { return values[slot]; }
  [[nodiscard]] bool has(std::size_t slot) const { return values[slot] != kNotGiven; }

  std::array<double, kMostVariables> values{};
  std::vector<double> inputs;
};

// A view of many points, by columns. A column holds `count` values, or one that all points share;
// whatever follows from shared columns alone is computed once. An empty column is not given.
struct Points {
  std::size_t count = 0;
  std::array<std::span<const double>, kMostVariables> columns{};
  std::vector<std::span<const double>> inputs;

  // `count` times the same point, which must outlive the view.
  [[nodiscard]] static Points repeat(const Point& point, std::size_t count = 1);

  [[nodiscard]] std::span<const double>& operator[](std::size_t slot) { return columns[slot]; }
  [[nodiscard]] std::span<const double> operator[](std::size_t slot) const {  // Never empty.
    return columns[slot].empty() ? std::span(&kNotGiven, 1) : columns[slot];
  }

  [[nodiscard]] Point at(std::size_t index) const;
  [[nodiscard]] Points slice(std::size_t first, std::size_t length) const;
};

// Columns that own their values. One that no point gives stays empty.
struct PointList {
  std::array<std::vector<double>, kMostVariables> columns;

  [[nodiscard]] std::vector<double>& operator[](std::size_t slot) { return columns[slot]; }
  [[nodiscard]] const std::vector<double>& operator[](std::size_t slot) const {
    return columns[slot];
  }

  [[nodiscard]] std::size_t size() const { return columns[kDiameter].size(); }
  [[nodiscard]] Points view() const;
  void push_back(const Point& point);
  void clear();
};

// The part of a column that belongs to `Points::slice(first, length)`.
[[nodiscard]] inline std::span<const double> slice_column(std::span<const double> column,
                                                          std::size_t first, std::size_t length) {
  return column.size() <= 1 ? column : column.subspan(first, length);
}

}  // namespace cutatlas
