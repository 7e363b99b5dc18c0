// Carries out a cell plan on a panel: some points, each with the same speeds and feeds.
#pragma once

#include <cstddef>
#include <span>

#include "engine/surface/cell_plan.h"
#include "engine/surface/column_stage.h"
#include "kernels/cells/cell_block.h"

namespace cutatlas {

// Points times speeds, and points times feeds, are each at most `ColumnStage::kLanes`.
struct Panel {
  Points points;
  std::span<const double> speeds, feeds;
};

// Where the panel's cells of one array go.
struct PanelArray {
  std::byte* cells = nullptr;
  std::size_t cell_size = 0;
};

// Not for two threads at once. The plan must outlive it.
class PanelEvaluator {
 public:
  explicit PanelEvaluator(const CellPlan& plan);

  // False, with nothing written, if the plan's factors cannot be trusted on this panel.
  bool evaluate(const Panel& panel, std::span<const PanelArray> arrays);

 private:
  // Whole rows of the panel, and where they start among its rows, columns and cells.
  struct Strip {
    CellBlock block;
    std::size_t first_row = 0, first_column = 0, first_cell = 0;
  };

  void run_points(const Points& points);
  bool run_line(const LinePlan& line, std::size_t slices, std::span<const double> decision,
                ColumnStage& stage);
  void run_strip(const Strip& strip, std::span<const PanelArray> arrays);
  void store_surface(const SurfacePlan& surface, const Strip& strip, const PanelArray& array) const;
  void store_mask(const MaskPlan& mask, const Strip& strip, const PanelArray& array);
  [[nodiscard]] CellSum sum_of(const FactorColumns& factors, const Strip& strip) const;

  const CellPlan& plan_;
  ColumnStage points_, speeds_, feeds_, cells_;
  AlignedArray<LimitMask> speed_masks_{ColumnStage::kLanes}, feed_masks_{ColumnStage::kLanes},
      cell_masks_{ColumnStage::kLanes};
};

}  // namespace cutatlas
