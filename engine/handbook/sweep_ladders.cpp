#include "engine/handbook/sweep_ladders.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <optional>

#include "engine/handbook/ladder_maker.h"
#include "engine/handbook/plan_maker.h"
#include "engine/model/check_job.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLaddersInBlock = 256;

struct LadderBlock {
  std::size_t first = 0, count = 0;
  std::optional<KnownOptima> known;
  Ladders ladders;
};

template <typename Maker>
void sweep_with(const Model& model, double length_unit, const OptimaSource& known,
                const LadderSink& sink) {
  const Grid& grid = model.job().grid;
  require_whole_grid(model);
  const std::size_t total = outer_count(grid);
  const Maker first_maker(model, length_unit);
  tbb::enumerable_thread_specific<Maker> makers(first_maker);
  std::size_t next = 0;

  const auto read = [&](tbb::flow_control& flow) {
    LadderBlock block{.first = next, .count = std::min(kLaddersInBlock, total - next)};
    next += block.count;
    if (block.count == 0) {
      flow.stop();
    } else if (known) {
      block.known = known(block.first, block.count);
    }
    return block;
  };
  const auto make = [&](LadderBlock block) {
    block.ladders = makers.local().make(outer_points(grid, block.first, block.count), block.known);
    return block;
  };
  const auto write = [&](const LadderBlock& block) { sink(block.first, block.ladders); };
  tbb::parallel_pipeline(
      2 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
      tbb::make_filter<void, LadderBlock>(tbb::filter_mode::serial_in_order, read) &
          tbb::make_filter<LadderBlock, LadderBlock>(tbb::filter_mode::parallel, make) &
          tbb::make_filter<LadderBlock, void>(tbb::filter_mode::serial_in_order, write));
}

}  // namespace

void sweep_ladders(const Model& model, double length_unit, const OptimaSource& known,
                   const LadderSink& sink) {
  if (sweeps_stock(model)) return sweep_with<PlanMaker>(model, length_unit, {}, sink);
  sweep_with<LadderMaker>(model, length_unit, known, sink);
}

}  // namespace cutatlas
