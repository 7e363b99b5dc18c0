#include "io/atlas/estimate.h"

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "engine/tiling/value_type.h"
#include "io/atlas/encoded_tile.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

// The axes, the job and HDF5's own structures, as measured on real files.
double overhead_bytes(const AtlasPlan& plan) {
  constexpr double kPerVariable = 4500;
  constexpr double kPerChunk = 64;
  auto bytes = static_cast<double>(plan.job_text().size());
  for (const Dimension& dimension : plan.dimensions()) {
    bytes += kPerVariable + sizeof(double) * dimension.values.size();
  }
  for (const PlannedArray& array : plan.arrays()) {
    bytes += kPerVariable + kPerChunk * array.chunks.count();
  }
  return bytes;
}

}  // namespace

AtlasEstimate estimate_atlas(const AtlasPlan& plan, double seconds) {
  using Clock = std::chrono::steady_clock;
  constexpr std::size_t kMostSamples = 128;
  AtlasEstimate estimate{overhead_bytes(plan)};
  TileMaker maker(plan);
  EncodedTile tile;
  for (const PlanPart& part : plan.parts()) {
    const Clock::time_point start = Clock::now();
    double bytes = 0, spent = 0, samples = 0;
    for (const std::size_t number : spread_sample(part.tile_count, kMostSamples)) {
      tile.record.tile = part.first_tile + number;
      maker.make(tile);
      bytes += tile.record.size();
      ++samples;
      spent = std::chrono::duration<double>(Clock::now() - start).count();
      if (spent >= seconds / plan.parts().size()) break;
    }
    estimate.bytes += bytes * part.tile_count / samples;
    estimate.part_seconds.push_back(spent * part.tile_count / samples);
  }
  return estimate;
}

double uncompressed_bytes(const AtlasPlan& plan) {
  double bytes = overhead_bytes(plan);
  for (const PlannedArray& array : plan.arrays()) {
    bytes += static_cast<double>(cell_count(array.chunks.shape())) * size_of(array.spec.type);
  }
  return bytes;
}

std::string bytes_in_words(double bytes) {
  constexpr std::array kUnits{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < kUnits.size(); ++unit) bytes /= 1000;
  return fmt::format("{} {}", significant(bytes, 3), kUnits[unit]);
}

void check_room(const AtlasPlan& plan, const RoomQuery& query) {
  constexpr double kSamplingSeconds = 0.4;
  constexpr double kBestDeflateRatio = 1032;
  std::error_code error;
  const std::filesystem::space_info disk = std::filesystem::space(query.folder, error);
  if (error || disk.capacity == 0) return;  // Some network disks do not say.
  const double room = disk.available + query.reusable_bytes;
  const double uncompressed = query.share * uncompressed_bytes(plan);
  if (!query.known_bytes && uncompressed <= room) return;
  // In a hopeless case the sample only gives the message its figure.
  const double seconds = kSamplingSeconds / (uncompressed > kBestDeflateRatio * room ? 10 : 1);
  const double needed =
      query.known_bytes ? *query.known_bytes : query.share * estimate_atlas(plan, seconds).bytes;
  if (needed <= room) return;
  throw InputError(
      fmt::format("the atlas cannot fit on the disk: it needs about {}, and '{}' has {} free",
                  bytes_in_words(needed), query.folder.string(), bytes_in_words(room)),
      "use a larger disk, a coarser grid, fewer output.surfaces, or output.digits = 4");
}

}  // namespace cutatlas
