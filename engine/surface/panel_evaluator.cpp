#include "engine/surface/panel_evaluator.h"

#include <algorithm>

#include "kernels/cells/cell_masks.h"
#include "kernels/cells/cell_values.h"

namespace cutatlas {
namespace {

// A plain array, as the one row of a block.
CellSum as_row(const double* values) {
  static constexpr double kOne = 1;
  return {.terms = {{{&kOne, values}}}};
}

void mark_limits(const std::vector<ColumnLimit>& limits, const ColumnStage& stage,
                 std::size_t lanes, LimitMask* masks) {
  for (const ColumnLimit& limit : limits) {
    mark_above(as_row(stage.output(limit.excess)), &limit.tolerance, limit.bit, {.columns = lanes},
               masks);
  }
}

}  // namespace

PanelEvaluator::PanelEvaluator(const CellPlan& plan)
    : plan_(plan),
      points_(plan.graph, plan.points),
      speeds_(plan.graph, plan.speeds.stage),
      feeds_(plan.graph, plan.feeds.stage),
      cells_(plan.graph, plan.cells) {}

bool PanelEvaluator::evaluate(const Panel& panel, std::span<const PanelArray> arrays) {
  const auto [slices, rows, columns] =
      CellBlock{panel.points.count, panel.speeds.size(), panel.feeds.size()};
  run_points(panel.points);
  if (!run_line(plan_.speeds, slices, panel.speeds, speeds_) ||
      !run_line(plan_.feeds, slices, panel.feeds, feeds_)) {
    return false;
  }
  for (const SurfacePlan& surface : plan_.surfaces) {
    if (surface.value.factors.empty()) continue;
    store_surface(surface, {{slices, rows, columns}}, arrays[surface.array]);
  }
  if (plan_.mask) {
    std::fill_n(speed_masks_.data(), slices * rows, 0);
    std::fill_n(feed_masks_.data(), slices * columns, 0);
    mark_limits(plan_.mask->of_speed, speeds_, slices * rows, speed_masks_.data());
    mark_limits(plan_.mask->of_feed, feeds_, slices * columns, feed_masks_.data());
  } else if (plan_.cells.outputs().empty()) {
    return true;
  }

  // The rest goes through scratch columns, in strips that stay in the first-level cache.
  const std::size_t strip_rows = std::min(rows, ColumnStage::kLanes / columns);
  const std::size_t strip_slices = ColumnStage::kLanes / (strip_rows * columns);
  const std::size_t slice_step = strip_rows == rows ? strip_slices : 1;
  for (std::size_t slice = 0; slice < slices; slice += slice_step) {
    for (std::size_t row = 0; row < rows; row += strip_rows) {
      const CellBlock block{std::min(slice_step, slices - slice), std::min(strip_rows, rows - row),
                            columns};
      const std::size_t first_row = slice * rows + row;
      run_strip({block, first_row, slice * columns, first_row * columns}, arrays);
    }
  }
  return true;
}

void PanelEvaluator::run_points(const Points& points) {
  const std::vector<NodeId>& inputs = plan_.points.inputs();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const std::span<const double> column = points[plan_.graph[inputs[i]].variable];
    if (column.size() == 1) std::fill_n(points_.input(i), points.count, column.front());
    std::copy(column.begin(), column.end(), points_.input(i));
  }
  points_.run(points.count);
}

bool PanelEvaluator::run_line(const LinePlan& line, std::size_t slices,
                              std::span<const double> decision, ColumnStage& stage) {
  for (std::size_t i = 0; i < line.from_point.size(); ++i) {
    double* lane = stage.input(i);
    const double* of_point = line.from_point[i] ? points_.output(*line.from_point[i]) : nullptr;
    for (std::size_t slice = 0; slice < slices; ++slice) {
      lane = of_point != nullptr ? std::fill_n(lane, decision.size(), of_point[slice])
                                 : std::copy(decision.begin(), decision.end(), lane);
    }
  }
  const std::size_t lanes = slices * decision.size();
  stage.run(lanes);
  const double* sizes = stage.output(line.largest_factor);
  return std::all_of(sizes, sizes + lanes, [](double size) { return size <= kLargestFactor; });
}

void PanelEvaluator::run_strip(const Strip& strip, std::span<const PanelArray> arrays) {
  if (!plan_.cells.outputs().empty()) {
    for (std::size_t i = 0; i < plan_.cell_inputs.size(); ++i) {
      store_sums(sum_of(plan_.cell_inputs[i], strip), nullptr, strip.block, cells_.input(i));
    }
    cells_.run(strip.block.size());
  }
  for (const SurfacePlan& surface : plan_.surfaces) {
    if (surface.value.factors.empty()) store_surface(surface, strip, arrays[surface.array]);
  }
  if (plan_.mask) store_mask(*plan_.mask, strip, arrays[plan_.mask->array]);
}

void PanelEvaluator::store_surface(const SurfacePlan& surface, const Strip& strip,
                                   const PanelArray& array) const {
  const bool is_factored = !surface.value.factors.empty();
  const auto cells_of = [&](const CellValue& value) {
    return is_factored ? sum_of(value.factors, strip) : as_row(cells_.output(value.output));
  };
  const CellBlock block = is_factored ? strip.block : CellBlock{.columns = strip.block.size()};
  LifeRule life_rule;
  const LifeRule* rule = nullptr;
  if (surface.when_dead) {
    life_rule = {cells_of(surface.life).terms[0], kLeastLiveLife, *surface.when_dead};
    rule = &life_rule;
  }
  std::byte* out = array.cells + strip.first_cell * array.cell_size;
  if (array.cell_size == sizeof(float)) {
    store_sums(cells_of(surface.value), rule, block, reinterpret_cast<float*>(out));
  } else {
    store_sums(cells_of(surface.value), rule, block, reinterpret_cast<double*>(out));
  }
}

void PanelEvaluator::store_mask(const MaskPlan& mask, const Strip& strip, const PanelArray& array) {
  spread_masks(speed_masks_.data() + strip.first_row, feed_masks_.data() + strip.first_column,
               strip.block, cell_masks_.data());
  for (const SumLimit& limit : mask.sums) {
    mark_above(sum_of(limit.value, strip), speeds_.output(limit.bound) + strip.first_row, limit.bit,
               strip.block, cell_masks_.data());
  }
  mark_limits(mask.of_cell, cells_, strip.block.size(), cell_masks_.data());
  narrow_masks(cell_masks_.data(), strip.block.size(), array.cell_size,
               array.cells + strip.first_cell * array.cell_size);
}

CellSum PanelEvaluator::sum_of(const FactorColumns& factors, const Strip& strip) const {
  CellSum sum{.count = factors.size()};
  for (std::size_t i = 0; i < factors.size(); ++i) {
    sum.terms[i] = {speeds_.output(factors[i].first) + strip.first_row,
                    feeds_.output(factors[i].second) + strip.first_column};
  }
  return sum;
}

}  // namespace cutatlas
