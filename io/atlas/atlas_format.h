// What the writer and the readers of an atlas agree on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace cutatlas {

inline constexpr const char* kFormatName = "cutatlas";
inline constexpr std::array<std::int32_t, 2> kFormatVersion{1, 1};

// Of an atlas with no dimension that is newer.
inline constexpr std::array<std::int32_t, 2> kFirstVersion{1, 0};

// Beside the atlas while it is being written.
inline constexpr const char* kPartialEnding = ".partial";
inline constexpr const char* kCheckpointEnding = ".checkpoint";

// In a shard only: the list of its tiles, as in a checkpoint.
inline constexpr const char* kShardJournal = "shard_journal";

// The NAME by which netCDF knows a dimension that has no values.
inline constexpr std::string_view kBareDimension =
    "This is a netCDF dimension but not a netCDF variable.";

// CRC-64/XZ; pass an earlier result to go on from it.
[[nodiscard]] std::uint64_t crc64(std::span<const std::byte> bytes, std::uint64_t earlier = 0);
[[nodiscard]] std::string checksum_of(std::string_view text);  // The same, in hexadecimal.

// True also for a file that ends within the signature. Reads nothing from a pipe.
[[nodiscard]] bool starts_as_hdf5(const std::filesystem::path& path);

// `path` is a partial file, or is missing while its partial file is there.
[[nodiscard]] bool is_unfinished_run(const std::filesystem::path& path);

}  // namespace cutatlas
