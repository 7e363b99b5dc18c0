#include "io/atlas/journal.h"

#include <fmt/core.h>

#include <cstring>
#include <sstream>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/atlas/atlas_format.h"

namespace cutatlas {
namespace {

constexpr std::size_t kHeaderNumbers = 5;
constexpr std::size_t kHeaderTextWords = 10;
constexpr std::size_t kRecordNumbers = 3;
constexpr std::size_t kChunkNumbers = 4;

template <typename Values>
std::uint64_t crc_of(const Values& values, std::uint64_t earlier = 0) {
  return crc64(std::as_bytes(std::span(values)), earlier);
}

void seal_from(JournalWords& words, std::size_t start) {
  words.push_back(crc_of(std::span(words).subspan(start)));
}

}  // namespace

RunIdentity RunIdentity::of(const AtlasPlan& plan) {
  std::uint64_t program = crc_of(fmt::format("{} {}", program_version(), program_commit()));
  for (const Dimension& dimension : plan.dimensions()) program = crc_of(dimension.values, program);
  for (const PlannedArray& array : plan.arrays()) {
    program = crc_of(array.spec.chunk, crc_of(array.spec.name, program));
  }
  return {crc_of(plan.job_text()), program};
}

void append_header(JournalWords& words, const JournalHeader& header) {
  const std::size_t start = words.size();
  const Shard shard = header.shard.value_or(Shard{0, 0});
  words.insert(words.end(), {kJournalMagic, header.identity.job, header.identity.program,
                             shard.index, shard.count});
  std::string text = join({header.vector_targets.begin(), header.vector_targets.end()}, " ");
  text.resize(kHeaderTextWords * sizeof(std::uint64_t), ' ');
  words.resize(words.size() + kHeaderTextWords);
  std::memcpy(&words[start + kHeaderNumbers], text.data(), text.size());
  seal_from(words, start);
}

void append_record(JournalWords& words, const TileRecord& record) {
  const std::size_t start = words.size();
  words.insert(words.end(), {record.chunks.size(), record.tile, record.checksum});
  for (const ChunkRecord& chunk : record.chunks) {
    words.insert(words.end(), {chunk.array, chunk.number, chunk.size, chunk.offset});
  }
  seal_from(words, start);
}

std::optional<JournalWords> JournalCursor::read_sealed(const File& file, std::size_t count) {
  JournalWords words(count + 1);
  const std::span<std::byte> bytes = std::as_writable_bytes(std::span(words));
  if (file.read_at(offset_, bytes) != bytes.size()) return std::nullopt;
  if (crc_of(std::span(words).first(count)) != words.back()) return std::nullopt;
  offset_ += bytes.size();
  return words;
}

std::optional<JournalHeader> JournalCursor::read_header(const File& file) {
  const std::optional<JournalWords> sealed = read_sealed(file, kHeaderNumbers + kHeaderTextWords);
  if (!sealed || sealed->front() != kJournalMagic) return std::nullopt;
  const JournalWords& words = *sealed;
  JournalHeader header{{words[1], words[2]}};
  if (words[4] != 0) header.shard = Shard{words[3], words[4]};
  std::string text(kHeaderTextWords * sizeof(std::uint64_t), ' ');
  std::memcpy(text.data(), &words[kHeaderNumbers], text.size());
  std::istringstream names(text);
  for (std::string name; names >> name;) header.vector_targets.insert(name);
  return header;
}

std::optional<TileRecord> JournalCursor::read_record(const File& file) {
  constexpr std::uint64_t kMostChunks = 1 << 20;  // More is damage, and must not be allocated.
  constexpr std::uint64_t kMostChunkBytes = 1 << 26;
  std::uint64_t count = 0;
  if (file.read_at(offset_, std::as_writable_bytes(std::span(&count, 1))) != sizeof count ||
      count == 0 || count > kMostChunks) {
    return std::nullopt;
  }
  const std::optional<JournalWords> sealed =
      read_sealed(file, kRecordNumbers + kChunkNumbers * count);
  if (!sealed) return std::nullopt;
  TileRecord record{(*sealed)[1], (*sealed)[2]};
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t* chunk = &(*sealed)[kRecordNumbers + kChunkNumbers * i];
    if (chunk[2] > kMostChunkBytes) return std::nullopt;
    record.chunks.push_back({chunk[0], chunk[1], chunk[2], chunk[3]});
  }
  return record;
}

}  // namespace cutatlas
