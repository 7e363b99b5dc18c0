#include "io/system/streaming_file.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstring>
#include <random>
#include <thread>
#include <vector>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

constexpr std::size_t kBlock = StreamingFile::kBlock;

// A nameless file on the build's disk, and what it should hold.
class Streaming : public testing::Test {
 protected:
  void SetUp() override {
    file = File(".", O_TMPFILE | O_RDWR);
    if (!file.reopen_direct(kBlock).is_open()) GTEST_SKIP() << "this disk has no direct I/O";
  }

  void write(auto& target, std::size_t offset, std::size_t size) {
    expected.resize(std::max(expected.size(), offset + size));
    std::memset(&expected[offset], static_cast<int>(1 + random() % 255), size);
    target.write_at(offset, std::span(expected).subspan(offset, size));
  }

  [[nodiscard]] bool holds(auto& source, std::size_t offset, std::size_t size) const {
    std::vector<std::byte> found(size);
    return source.read_at(offset, found) == size &&
           std::memcmp(found.data(), &expected[offset], size) == 0;
  }

  File file;
  std::vector<std::byte> expected;
  std::mt19937 random{1};
};

TEST_F(Streaming, EndsAsAPlainFileWouldAfterAppendsGapsPatchesAndReads) {
  write(file, 0, 12345);
  StreamingFile stream(file, 0);
  while (expected.size() < 24 * kBlock) {
    const std::size_t gap = random() % 100 == 0 ? 3 * kBlock / 2 : random() % 3 * 1500;
    write(stream, expected.size() + gap, 1 + random() % (std::size_t{64} << random() % 16));
    const std::size_t reach = std::min(expected.size(), std::size_t{4096} << random() % 14);
    const std::size_t back = 1 + random() % reach;
    if (random() % 2 == 0) write(stream, expected.size() - back, 1 + random() % 9000);
    if (random() % 30 == 0) {
      ASSERT_TRUE(holds(stream, expected.size() - back, std::min<std::size_t>(back, 9000)));
    }
  }
  write(stream, kBlock / 2, 11 * kBlock);
  write(stream, expected.size() - 2 * kBlock, 11 * kBlock);  // More than the ring holds.
  stream.flush();
  EXPECT_EQ(file.size(), expected.size());
  EXPECT_TRUE(holds(file, 0, expected.size()));
}

TEST_F(Streaming, HasEveryEarlierByteAfterAFlushFromAnotherThread) {
  constexpr std::size_t kPiece = 77777, kPieces = 500;
  StreamingFile stream(file, 0);
  std::atomic<std::size_t> written = 0;
  const std::jthread writer([&] {
    for (; written < kPieces; ++written) {
      stream.write_at(written * kPiece, std::vector(kPiece, std::byte{1}));
    }
  });
  for (std::size_t pieces = 0; pieces < kPieces;) {
    pieces = written;
    stream.flush();
    ASSERT_GE(file.size(), pieces * kPiece);
  }
}

TEST_F(Streaming, ReportsTheCauseOfAFailureOnItsThread) {
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{kBlock + 100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  StreamingFile stream(file, 0);
  const auto too_large = testing::ThrowsMessage<WorkError>(testing::HasSubstr("too large"));
  EXPECT_THAT([&] { write(stream, 0, 12 * kBlock); }, too_large);
  EXPECT_THAT([&] { stream.flush(); }, too_large);
  setrlimit(RLIMIT_FSIZE, &usual);
  static_cast<void>(std::signal(SIGXFSZ, handler));
}

}  // namespace
}  // namespace cutatlas
