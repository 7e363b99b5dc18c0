#include "drivers/mpi/crew.h"

#include <fmt/core.h>

namespace cutatlas {

Crew::Crew(const World& world) : world_(world) {
  for (std::size_t rank = 1; rank < world.size(); ++rank) {
    vector_targets_.insert(world.receive_text(rank));
  }
}

Crew::~Crew() {
  for (std::size_t rank = 1; rank < world_.size(); ++rank) world_.post(rank, kDismissal);
  for (std::size_t rank = 1; rank < world_.size(); ++rank) {
    for (int tag = kTile; tag != kGoodbye;) {  // Tiles may still be on their way.
      tag = world_.wait_for(rank).tag;
      static_cast<void>(world_.receive_text(rank));
    }
  }
}

void Crew::prepare(const AtlasPlan& plan, std::size_t threads) {
  order_ = {{.identity = RunIdentity::of(plan), .threads = threads}, plan.job_text()};
}

void Crew::start(std::size_t first_tile) {
  order_.figures.first_tile = first_tile;
  const std::string message = pack(order_);
  for (std::size_t rank = 1; rank < world_.size(); ++rank) world_.send_text(rank, kOrder, message);
}

void Crew::fill(EncodedTile& tile, TileMaker& maker) {
  if (tile.record.tile % world_.size() == 0) maker.make(tile);
}

EncodedTile& Crew::collect(EncodedTile& tile) {
  const std::size_t rank = tile.record.tile % world_.size();
  if (rank == 0) return tile;
  const World::Envelope envelope = world_.wait_for(rank);
  if (envelope.tag != kTile) {
    throw WorkError(fmt::format("rank {} failed: {}", rank, world_.receive_text(rank)));
  }
  world_.receive(rank, received_.room(0, envelope.size));
  if (!unpack_tile(envelope.size, received_) || received_.record.tile != tile.record.tile) {
    throw WorkError(fmt::format("a tile from rank {} was damaged on its way", rank));
  }
  return received_;
}

}  // namespace cutatlas
