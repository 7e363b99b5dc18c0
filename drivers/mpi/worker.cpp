#include "drivers/mpi/worker.h"

#include <atomic>
#include <utility>

#include "drivers/cli/stop_signals.h"
#include "drivers/cli/threads.h"
#include "drivers/mpi/protocol.h"
#include "io/api/run.h"
#include "io/atlas/tile_pipeline.h"
#include "kernels/lanes/target.h"

namespace cutatlas {
namespace {

int send_tiles(const World& world, const Order& order) {
  const AtlasRun run = AtlasRun::of_text(order.job, "the job of rank 0");
  const AtlasPlan& plan = run.plan();
  if (RunIdentity::of(plan) != order.figures.identity) {
    throw WorkError("it runs another build of cutatlas than rank 0");
  }
  std::size_t next = order.figures.first_tile;
  while (next % world.size() != world.rank()) ++next;
  std::atomic<bool> dismissed{false};
  TileMaker maker(plan);
  const auto claim = [&](EncodedTile& tile) {
    tile.record.tile = std::exchange(next, next + world.size());
    return tile.record.tile < plan.tile_count() && !dismissed;
  };
  const auto deliver = [&](EncodedTile& tile) {
    if (world.has_message(0)) dismissed = true;
    if (!dismissed) world.send(0, kTile, pack(tile));
  };
  run_tile_pipeline({claim, [&](EncodedTile& tile) { maker.make(tile); }, deliver});
  return kDone;
}

}  // namespace

void serve(const World& world) {
  ignore_stop_signal();  // A scheduler signals every rank; rank 0 still needs the tiles under way.
  world.send_text(0, kHello, vector_target());
  while (world.wait_for(0).tag == kOrder) {
    const Order order = unpack_order(world.receive_text(0));
    try {
      with_threads(threads_of_rank(world, order.figures.threads),
                   [&] { return send_tiles(world, order); });
    } catch (const std::exception& error) {
      world.send_text(0, kFailure, error.what());
    }
  }
  world.receive(0, {});
  world.send(0, kGoodbye, {});
}

}  // namespace cutatlas
