// The kernels over bytes: checksum, shuffle and repeats. zlib judges deflate_bits in io/codec.
#include <gtest/gtest.h>
#include <zlib.h>

#include <algorithm>
#include <random>
#include <vector>

#include "kernels/deflate/checksum.h"
#include "kernels/deflate/repeats.h"
#include "kernels/deflate/shuffle.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

using ByteVector = std::vector<std::uint8_t>;

ByteVector random_bytes(std::size_t size) {
  std::mt19937 random(size);
  ByteVector bytes(size);
  for (std::uint8_t& byte : bytes) byte = random();
  return bytes;
}

std::uint32_t plain_fletcher32(const ByteVector& bytes) {
  const auto fold = [](std::uint32_t sum) { return (sum & 0xffffU) + (sum >> 16U); };
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    low = fold(low + (bytes[i] << 8U) + (i + 1 < bytes.size() ? bytes[i + 1] : 0));
    high = fold(high + low);
  }
  return high << 16U | low;
}

TEST(Checksums, AgreeWithZlibAndThePlainFletcher) {
  for (const std::size_t size : {1, 2, 63, 64, 131, 16384, 70001}) {
    // All ones are the worst case for overflow, and for Fletcher's two ways of writing zero.
    for (const ByteVector& bytes : {random_bytes(size), ByteVector(size), ByteVector(size, 255)}) {
      const std::uint32_t fletcher = plain_fletcher32(bytes);
      on_every_target([&] {
        ByteVector copy(size, 1);
        EXPECT_EQ(copy_with_fletcher32(bytes.data(), size, copy.data()), fletcher) << size;
        EXPECT_EQ(copy, bytes);
        EXPECT_EQ(adler32_of(bytes.data(), size), adler32(1, bytes.data(), size)) << size;
      });
    }
  }
}

TEST(Shuffle, GathersEachByteAndIsUndone) {
  on_every_target([] {
    for (const std::size_t size : {1, 2, 4, 8}) {
      for (const std::size_t count : {1, 15, 64, 203}) {
        const ByteVector cells = random_bytes(count * size);
        ByteVector planes(cells.size());
        ByteVector again(cells.size());
        shuffle(cells.data(), count, size, planes.data());
        unshuffle(planes.data(), count, size, again.data());
        for (std::size_t i = 0; i < cells.size(); ++i) {
          ASSERT_EQ(planes[i % size * count + i / size], cells[i]);
        }
        EXPECT_EQ(again, cells);
      }
    }
  });
}

TEST(FindRuns, FindsThoseThatAreLongEnoughInEveryPlane) {
  for (const std::uint32_t count : {128, 129, 130, 301}) {
    ByteVector planes(2 * count + kPlaneSlack);
    for (std::size_t i = 0; i < count; ++i) planes[i] = i;
    std::fill_n(planes.begin(), 13, 0);        // Just long enough.
    std::fill_n(planes.begin() + 20, 12, 20);  // Just too short.
    std::fill(planes.begin() + 50, planes.begin() + count, 0);
    planes[count + 100] = 1;
    on_every_target([&] {
      std::vector<CellRun> runs(count / CellRun::kShortest + 1);
      runs.resize(find_runs(planes.data(), count, 2, runs.data()));
      EXPECT_EQ(runs, (std::vector<CellRun>{{1, 13}, {51, 100}, {102, count}}));
    });
  }
}

TEST(OccursEarlier, LooksExactlyOverTheWindow) {
  const std::size_t at = kDeflateWindow + 77;
  for (const std::size_t distance : {kSoughtMatch, kDeflateWindow, kDeflateWindow + 1}) {
    ByteVector bytes = random_bytes(at + kSoughtMatch + kPlaneSlack);
    std::copy_n(&bytes[at], kSoughtMatch, &bytes[at - distance]);
    on_every_target(
        [&] { EXPECT_EQ(occurs_earlier(bytes.data(), at), distance <= kDeflateWindow); });
  }
}

}  // namespace
}  // namespace cutatlas
