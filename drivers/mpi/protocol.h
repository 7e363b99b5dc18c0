// What rank 0, which writes the atlas, and the other ranks say to each other.
//
// Tile t belongs to rank t modulo the number of ranks. Each rank sends its own in order, already
// compressed, and rank 0 takes them in order. So the file is that of a single process, there is one
// checkpoint whatever the number of ranks, and only rank 0 needs to see the job or the disk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "drivers/mpi/world.h"
#include "io/atlas/encoded_tile.h"
#include "io/atlas/journal.h"

namespace cutatlas {

// A worker says hello. It may be given an order, and then sends tiles or a failure. In any case it
// is dismissed, at any moment, and its goodbye is the last thing that it sends.
enum Tag : int { kHello, kOrder, kTile, kFailure, kDismissal, kGoodbye };

struct Order {
  struct Figures {
    RunIdentity identity;
    std::uint64_t first_tile = 0;
    std::uint64_t threads = 0;  // 0 leaves it to each rank.
  } figures;
  std::string job;
};

[[nodiscard]] std::string pack(const Order& order);
[[nodiscard]] Order unpack_order(const std::string& message);

// The message is the tile's own storage, with its record put after its bytes.
[[nodiscard]] std::span<const std::byte> pack(EncodedTile& tile);
[[nodiscard]] bool unpack_tile(std::size_t message_size, EncodedTile& tile);  // False if damaged.

// `asked`, unless that is 0; else this rank's part of the cores that it may use.
[[nodiscard]] std::size_t threads_of_rank(const World& world, std::size_t asked);

}  // namespace cutatlas
