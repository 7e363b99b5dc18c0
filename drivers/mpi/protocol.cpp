#include "drivers/mpi/protocol.h"

#include <algorithm>
#include <cstring>
#include <thread>

#include "drivers/cli/threads.h"
#include "io/atlas/atlas_format.h"
#include "io/system/cpu_quota.h"

namespace cutatlas {
namespace {

struct TileTrailer {
  std::uint64_t tile, checksum, chunks;
};

}  // namespace

std::string pack(const Order& order) {
  std::string message(sizeof order.figures, '\0');
  std::memcpy(message.data(), &order.figures, sizeof order.figures);
  return message + order.job;
}

Order unpack_order(const std::string& message) {
  Order order{.job = message.substr(sizeof(Order::Figures))};
  std::memcpy(&order.figures, message.data(), sizeof order.figures);
  return order;
}

std::span<const std::byte> pack(EncodedTile& tile) {
  const TileRecord& record = tile.record;
  const TileTrailer trailer{record.tile, record.checksum, record.chunks.size()};
  const std::span<const std::byte> chunks = std::as_bytes(std::span(record.chunks));
  const std::span<std::byte> tail = tile.room(record.size(), chunks.size() + sizeof trailer);
  std::memcpy(tail.data(), chunks.data(), chunks.size());
  std::memcpy(&tail[chunks.size()], &trailer, sizeof trailer);
  return {tile.bytes().data(), record.size() + tail.size()};
}

bool unpack_tile(std::size_t message_size, EncodedTile& tile) {
  TileTrailer trailer{};
  if (message_size < sizeof trailer) return false;
  const std::byte* message = tile.bytes().data();
  std::size_t end = message_size - sizeof trailer;
  std::memcpy(&trailer, message + end, sizeof trailer);
  if (trailer.chunks > end / sizeof(ChunkRecord)) return false;
  tile.record = {trailer.tile, trailer.checksum, std::vector<ChunkRecord>(trailer.chunks)};
  end -= trailer.chunks * sizeof(ChunkRecord);
  std::memcpy(tile.record.chunks.data(), message + end, trailer.chunks * sizeof(ChunkRecord));
  return tile.record.size() == end && crc64(tile.bytes()) == trailer.checksum;
}

std::size_t threads_of_rank(const World& world, std::size_t asked) {
  if (asked > 0) return asked;
  const std::size_t cores = cpu_quota().value_or(std::thread::hardware_concurrency());
  return std::clamp<std::size_t>(cores / world.ranks_on_this_machine(), 1, thread_count({}));
}

}  // namespace cutatlas
