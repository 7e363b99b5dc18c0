// Rank 0's side: the other ranks as a supply of tiles.
#pragma once

#include <set>
#include <string>

#include "drivers/mpi/protocol.h"
#include "io/atlas/write_atlas.h"

namespace cutatlas {

// Greets the workers when it is made and dismisses them at its end, whatever has happened between.
class Crew : public TileSupply {
 public:
  explicit Crew(const World& world);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() override;

  [[nodiscard]] const World& world() const { return world_; }
  void prepare(const AtlasPlan& plan, std::size_t threads);

  void start(std::size_t first_tile) override;
  void fill(EncodedTile& tile, TileMaker& maker) override;
  EncodedTile& collect(EncodedTile& tile) override;
  [[nodiscard]] std::size_t stride() const override { return world_.size(); }
  [[nodiscard]] std::set<std::string> vector_targets() const override { return vector_targets_; }

 private:
  const World& world_;
  std::set<std::string> vector_targets_{vector_target()};
  Order order_;
  EncodedTile received_;  // One for all ranks, so that memory does not grow with their number.
};

}  // namespace cutatlas
