// What is computed at each rank to fill the cells of a model's surfaces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/model/model.h"
#include "engine/surface/column_stage.h"

namespace cutatlas {

// A life counts as below `kLeastLife` from here down, so that rounding cannot kill a life of 1 mm.
constexpr double kLeastLiveLife = kLeastLife * (1 - 1e-12);

// A sum of products, each an output of the speed stage times an output of the feed stage.
using FactorColumns = std::vector<std::pair<std::size_t, std::size_t>>;

// A value at each cell: `factors`, or where there are none, an output of the cell stage.
struct CellValue {
  FactorColumns factors;
  std::size_t output = 0;
};

struct SurfacePlan {
  std::size_t array = 0;  // Its place among the job's surfaces.
  CellValue value;
  std::optional<double> when_dead;  // What it holds where the life is too short.
  CellValue life;                   // Then: one product if `value` has factors, else an output.
};

// A limit that is broken where an output of some stage is above a number.
struct ColumnLimit {
  LimitMask bit = 0;
  std::size_t excess = 0;
  double tolerance = 0;
};

// A limit that is broken where a sum of products is above an output of the speed stage.
struct SumLimit {
  LimitMask bit = 0;
  FactorColumns value;
  std::size_t bound = 0;
};

struct MaskPlan {
  std::size_t array = 0;
  std::vector<ColumnLimit> of_speed, of_feed, of_cell;
  std::vector<SumLimit> sums;
};

// A stage of the speed or the feed takes that decision and outputs of the point stage.
struct LinePlan {
  StagePlan stage;
  std::vector<std::optional<std::size_t>> from_point;  // For each input; none for the decision.
  std::size_t largest_factor = 0;  // The output that tells whether the factors can be trusted.
};

struct CellPlan {
  Graph graph;
  StagePlan points;
  LinePlan speeds, feeds;
  StagePlan cells;
  std::vector<FactorColumns> cell_inputs;

  std::vector<SurfacePlan> surfaces;
  std::optional<MaskPlan> mask;
};

// A factored plan holds only where no factor is NaN or larger than this. A product then cannot
// overflow, and a factor that underflows belongs to a product far below any float.
constexpr double kLargestFactor = 1e100;

enum class Arithmetic : std::uint8_t { factored, as_written };

// Throws InputError if a surface is not one of the model's quantities.
[[nodiscard]] CellPlan plan_cells(const Model& model, Arithmetic arithmetic);

}  // namespace cutatlas
