#include "io/codec/chunk_encoder.h"

#include <gtest/gtest.h>
#include <zlib.h>

#include <bit>
#include <cmath>
#include <cstring>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "io/codec/chunk_decoder.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

using Bytes = std::vector<std::byte>;
using Pattern = std::function<std::uint64_t(std::size_t row, std::size_t column)>;

constexpr std::size_t kRow = 200;

std::uint64_t noise(std::uint64_t seed) {
  for (int round = 0; round < 3; ++round) seed = (seed ^ seed >> 29U) * 0x9e3779b97f4a7c15U + 1;
  return seed ^ seed >> 32U;
}

std::uint64_t bell(std::size_t row, std::size_t column) {
  const double u = std::exp(static_cast<double>(row) / 40) / 8 - 1.3;
  const double w = std::exp(static_cast<double>(column) / 40) / 5 - 2.5;
  const double life = 4000 * std::exp(-u * u - w * w);
  return std::bit_cast<std::uint32_t>(static_cast<float>(life < 1 ? 0 : life));
}

// Between them, they take every method of the plane encoder.
const std::map<std::string, Pattern> kPatterns{
    {"constant", [](std::size_t, std::size_t) { return 7; }},
    {"noise", [](std::size_t i, std::size_t j) { return noise(i * kRow + j); }},
    {"equal rows", [](std::size_t, std::size_t j) { return noise(j); }},
    {"equal columns", [](std::size_t i, std::size_t) { return noise(i); }},
    {"equal slices", [](std::size_t i, std::size_t j) { return noise(i % 7 * kRow + j); }},
    {"skewed", [](std::size_t i, std::size_t j) { return std::countr_zero(noise(i * kRow + j)); }},
    {"bell", bell},
    {"rounded bell", [](std::size_t i, std::size_t j) { return bell(i, j) >> 9U << 9U; }}};

Bytes cells_of(const Pattern& pattern, std::size_t count, std::size_t size) {
  Bytes cells(count * size);
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t value = pattern(i / kRow, i % kRow);
    std::memcpy(&cells[i * size], &value, size);
  }
  return cells;
}

Bytes shuffled(const Bytes& cells, std::size_t size) {
  Bytes planes(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    planes[i % size * (cells.size() / size) + i / size] = cells[i];
  }
  return planes;
}

Bytes encoded(ChunkEncoder& encoder, const ChunkFormat& format, const Bytes& cells) {
  Bytes stored(encoded_bound(cells.size()));
  stored.resize(encoder.encode(format, cells, stored));
  return stored;
}

Bytef* zlib_bytes(Bytes& bytes) { return reinterpret_cast<Bytef*>(bytes.data()); }

// Returns the stored bytes, having checked them with zlib and with our own decoder.
Bytes check_round_trip(ChunkEncoder& encoder, const ChunkFormat& format, const Bytes& cells) {
  Bytes stored = encoded(encoder, format, cells);
  Bytes back(cells.size());
  uLongf length = back.size();
  EXPECT_EQ(uncompress(zlib_bytes(back), &length, zlib_bytes(stored), stored.size()), Z_OK);
  EXPECT_TRUE(back == shuffled(cells, format.cell_size));
  EXPECT_TRUE(ChunkDecoder().decode(format, stored, back) && back == cells);
  return stored;
}

TEST(ChunkEncoder, WritesOneZlibStreamWhateverTheTargetOrTheChunkBefore) {
  ChunkEncoder used;
  for (const auto& [name, pattern] : kPatterns) {
    for (const auto& [count, size] : std::map<std::size_t, std::size_t>{
             {1, 4}, {9, 8}, {129, 2}, {3001, 8}, {12000, 4}, {70001, 1}}) {
      SCOPED_TRACE(name + " " + std::to_string(count));
      const ChunkFormat format{size, kRow, true};
      const Bytes cells = cells_of(pattern, count, size);
      ChunkEncoder fresh;
      const Bytes stored = check_round_trip(fresh, format, cells);
      on_every_target([&] { EXPECT_TRUE(encoded(used, format, cells) == stored); });
    }
  }
}

TEST(ChunkEncoder, IsAboutAsSmallAsZlibsFirstLevel) {
  ChunkEncoder encoder;
  for (const auto& [name, pattern] : kPatterns) {
    const Bytes cells = cells_of(pattern, kRow * kRow, 4);
    Bytes planes = shuffled(cells, 4);
    Bytes theirs(compressBound(cells.size()));
    uLongf length = theirs.size();
    compress2(zlib_bytes(theirs), &length, zlib_bytes(planes), planes.size(), 1);
    const std::size_t headers = 300;  // Each plane has its own codes, where zlib may need one set.
    EXPECT_LE(encoded(encoder, {4, kRow, true}, cells).size(), length * 115 / 100 + headers)
        << name;
  }
}

// Stretches of noise, runs and copies, with lengths around every limit of the format.
TEST(ChunkEncoder, TakesRandomMixtures) {
  std::mt19937 random(1);
  ChunkEncoder encoder;
  const char* wanted = std::getenv("CUTATLAS_TRIALS");
  for (int trial = 0; trial < (wanted != nullptr ? std::stoi(wanted) : 40); ++trial) {
    const std::size_t size = std::size_t{1} << random() % 4;
    const std::size_t total = size * (1 + random() % (std::size_t{2} << random() % 17));
    const unsigned kinds = 1 + random() % 3;
    const unsigned alphabet = 2U << random() % 8;
    Bytes cells{std::byte{1}};
    while (cells.size() < total) {
      const unsigned kind = random() % kinds;
      const std::size_t back = kind == 1 ? size : 1 + random() % 40000;
      for (std::size_t left = size * (random() % (3U << random() % 9)); left > 0; --left) {
        const bool copies = kind > 0 && back <= cells.size();
        cells.push_back(copies ? cells[cells.size() - back] : std::byte(random() % alphabet));
      }
    }
    cells.resize(total);
    SCOPED_TRACE(trial);
    check_round_trip(encoder, {size, 1 + random() % 40000 / (1 + random() % 500), true}, cells);
  }
}

TEST(ChunkDecoder, RefusesDamage) {
  const Bytes cells = cells_of(kPatterns.at("noise"), 500, 4);
  ChunkEncoder encoder;
  ChunkDecoder decoder;
  for (const bool deflate : {true, false}) {
    const ChunkFormat format{4, kRow, deflate};
    const Bytes stored = encoded(encoder, format, cells);
    Bytes back(cells.size());
    ASSERT_TRUE(decoder.decode(format, stored, back));
    EXPECT_EQ(back, cells);
    for (std::size_t at = 0; at < stored.size(); ++at) {
      Bytes damaged = stored;
      damaged[at] ^= std::byte{at % 2 == 0 ? std::uint8_t{1} : std::uint8_t{2}};
      EXPECT_FALSE(decoder.decode(format, damaged, back)) << at;
      EXPECT_FALSE(decoder.decode(format, Bytes(stored.begin(), stored.begin() + at), back)) << at;
    }
    for (const std::size_t size : {cells.size() - 4, cells.size() + 4}) {
      back.resize(size);
      EXPECT_FALSE(decoder.decode(format, stored, back));
    }
  }
}

}  // namespace
}  // namespace cutatlas
