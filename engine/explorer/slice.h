// Everything that the explorer shows for one outer point.
#pragma once

#include <optional>
#include <vector>

#include "engine/explorer/response_lines.h"
#include "engine/explorer/window.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

// The columns of each `Outcomes` are the model's quantities, and its `broken` includes the gaps
// between gearbox steps. Where a tool does not survive, a part has no cost, time or energy: NaN.
struct Slice {
  double effective_machinability = 1;
  MapWindow window;
  Outcomes cells;  // Row-major: a row for each feed of the window.

  // For each limit, a measure of its room in each cell: below 0 where it is broken, and 0 on its
  // boundary. Empty for a limit that holds in the whole window.
  std::vector<std::vector<double>> rooms;

  Outcomes optimum, peak;  // One row, or none.
  Outcomes steps;          // The pairs of gearbox steps in the window, if both drives have steps.

  // The characteristic line from the peak outward; under another law, the cut along the speed at
  // the optimum's feed. It has a row where it crosses the edge of the feasible region.
  Outcomes section;

  // For each of `line_responses`, from its lowest value through the peak to its highest.
  std::vector<std::vector<Regime>> response_lines;
  std::vector<Regime> polygon;  // Of the power-law limits, within the window. Not under the bell.
};

// Not for two threads at once; copy it.
class SliceBuilder {
 public:
  SliceBuilder(const Model& model, const WindowOptions& options);

  [[nodiscard]] Slice build(const Point& point, std::optional<Regime> optimum);

 private:
  // With the two sides of each limit as further columns.
  Outcomes evaluate_with_limits(const Point& point, const std::vector<Regime>& regimes);
  Outcomes evaluate(const Point& point, const std::vector<Regime>& regimes);
  std::vector<Regime> section_regimes(const Point& point, const Landmarks& landmarks,
                                      const MapWindow& window);
  void fill_cells(const Point& point, Slice& slice);

  const Model& model_;
  WindowOptions options_;
  RegimeEvaluator evaluator_;
  ScalarEvaluator figures_;  // The effective machinability, and the bell's five.
  std::optional<ResponseLines> lines_;
};

}  // namespace cutatlas
