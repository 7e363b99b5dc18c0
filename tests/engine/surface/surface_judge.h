// Gathers a job's surfaces, and compares each cell with the scalar evaluator.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <cstring>
#include <limits>
#include <string>
#include <vector>

#include "engine/formula/scalar_evaluator.h"
#include "engine/model/outer_grid.h"
#include "engine/surface/surface_product.h"
#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/value_type.h"
#include "tests/support/targets.h"

namespace cutatlas {

// Whole arrays in row-major order. A double holds any mask exactly.
class GatheredSurfaces final : public ChunkSink {
 public:
  explicit GatheredSurfaces(const Model& model) : shape_(outer_shape(model.job().grid)) {
    const Grid& grid = model.job().grid;
    shape_.insert(shape_.end(), {grid.spindle_speed.values.size(), grid.feed.values.size()});
    const auto product = make_surface_product(model, grid.spindle_speed.values, grid.feed.values);
    specs = product->arrays();
    arrays.assign(specs.size(), std::vector<double>(cell_count(shape_), -1));
    const auto worker = product->make_worker();
    for (std::size_t tile = 0; tile < product->tile_count(); ++tile) worker->compute(tile, *this);
  }

  void put(std::size_t array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    const ArraySpec& spec = specs[array];
    ASSERT_EQ(cells.size(), cell_count(spec.chunk) * size_of(spec.type));
    next_ = cells.data();
    place(array, origin, 0, 0, true);
  }

  std::vector<ArraySpec> specs;
  std::vector<std::vector<double>> arrays;

 private:
  void place(std::size_t array, std::span<const std::size_t> origin, std::size_t axis,
             std::size_t flat, bool is_inside) {
    const ArraySpec& spec = specs[array];
    if (axis == shape_.size()) {
      if (is_inside) arrays[array][flat] = read(spec.type);
      next_ += size_of(spec.type);
      return;
    }
    for (std::size_t i = origin[axis]; i < origin[axis] + spec.chunk[axis]; ++i) {
      place(array, origin, axis + 1, flat * shape_[axis] + i, is_inside && i < shape_[axis]);
    }
  }

  [[nodiscard]] double read(ValueType type) const {
    if (type == ValueType::float32) return *reinterpret_cast<const float*>(next_);
    if (type == ValueType::float64) return *reinterpret_cast<const double*>(next_);
    std::uint64_t mask = 0;
    std::memcpy(&mask, next_, size_of(type));
    return static_cast<double>(mask);
  }

  std::vector<std::size_t> shape_;
  const std::byte* next_ = nullptr;
};

// The outputs of `cell` are the life, each limit's excess, then each quantity.
inline double expected_cell(const Model& model, const ScalarEvaluator& cell,
                            const std::string& name) {
  const std::size_t limits = model.limits().size();
  if (name == "violations") {
    double mask = 0;
    for (std::size_t i = 0; i < limits; ++i) {
      if (!(cell[1 + i] <= kFeasibilityTolerance)) mask += std::ldexp(1, static_cast<int>(i));
    }
    return mask;
  }
  if (cell[0] < kLeastLife) {
    if (name.starts_with("tool_life")) return 0;
    if (name == "cost" || name == "part_time" || name == "energy") return HUGE_VAL;
  }
  return cell[1 + limits + (&model.quantity(name) - model.quantities().data())];
}

inline std::vector<std::vector<double>> expected_surfaces(const Model& model) {
  std::vector<NodeId> nodes{model.quantity("tool_life").node};
  for (const Limit& limit : model.limits()) nodes.push_back(limit.excess);
  for (const Quantity& quantity : model.quantities()) nodes.push_back(quantity.node);
  ScalarEvaluator cell(model.graph(), nodes);
  const Job& job = model.job();
  std::vector<std::vector<double>> arrays(job.output.surfaces.size());
  for (std::size_t point = 0; point < outer_count(job.grid); ++point) {
    cell.set_point(outer_point(job.grid, point));
    for (const double speed : job.grid.spindle_speed.values) {
      for (const double feed : job.grid.feed.values) {
        cell.set_regime({speed, feed});
        for (std::size_t i = 0; i < arrays.size(); ++i) {
          arrays[i].push_back(expected_cell(model, cell, job.output.surfaces[i].name));
        }
      }
    }
  }
  return arrays;
}

inline void compare_surfaces(const GatheredSurfaces& found,
                             const std::vector<std::vector<double>>& expected, double tolerance) {
  for (std::size_t array = 0; array < expected.size(); ++array) {
    const double relative = found.specs[array].is_mask ? 0 : tolerance;
    for (std::size_t i = 0; i < expected[array].size(); ++i) {
      const double ours = found.arrays[array][i];
      const double theirs = expected[array][i];
      if (ours == theirs || (std::isnan(ours) && std::isnan(theirs))) continue;
      ASSERT_TRUE(std::abs(ours / theirs - 1) <= relative)
          << found.specs[array].name << '[' << i << "] is " << ours << ", not " << theirs;
    }
  }
}

// On every target. The default is the rounding of a float.
inline void expect_true_surfaces(const Job& job, double tolerance = 6.1e-8) {
  const Model model(job);
  const auto expected = expected_surfaces(model);
  on_every_target([&] { compare_surfaces(GatheredSurfaces(model), expected, tolerance); });
}

}  // namespace cutatlas
