#include "io/atlas/open_atlas.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "io/atlas/atlas_format.h"

namespace cutatlas {
namespace {

[[noreturn]] void throw_incomplete(const std::filesystem::path& path) {
  throw WorkError(
      fmt::format("'{}' is incomplete: the run that writes it has not finished. If that run has "
                  "stopped, repeat its command with --resume",
                  path.string()));
}

void check_is_hdf5(const std::filesystem::path& path) {
  if (is_unfinished_run(path)) throw_incomplete(path);
  if (::access(path.c_str(), R_OK) != 0) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(fmt::format("cannot read '{}': {}", path.string(), cause));
  }
  if (starts_as_hdf5(path)) return;
  std::error_code ignored;
  const char* kind = "is not an atlas";
  if (std::filesystem::is_directory(path, ignored)) {
    kind = "is a folder, not an atlas";
  } else if (std::filesystem::is_empty(path, ignored)) {
    kind = "is empty, so it is not an atlas";
  }
  throw InputError(fmt::format("'{}' {}", path.string(), kind),
                   "'cutatlas run JOB -o ATLAS' makes an atlas from a job");
}

void check_format(hid_t file, const std::filesystem::path& path) {
  if (h5::text_attribute(file, "format") != kFormatName) {
    throw InputError(
        fmt::format("'{}' is not an atlas: it is an HDF5 file of another program", path.string()));
  }
  const std::vector<std::int64_t> version = h5::integer_attribute(file, "format_version");
  if (version.size() != 2) throw_damaged(path, "it states no format version");
  if (version[0] != kFormatVersion[0]) {
    const bool newer = version[0] > kFormatVersion[0];
    throw InputError(fmt::format("'{}' has {} format, version {}.{}; this program reads version {}",
                                 path.string(), newer ? "a newer" : "an unknown", version[0],
                                 version[1], kFormatVersion[0]),
                     newer ? "use a newer cutatlas, or run the job again with this one" : "");
  }
  if (h5::integer_attribute(file, "complete") != std::vector<std::int64_t>{1}) {
    throw_incomplete(path);
  }
  // HDF5 keeps a long attribute where none of its own checksums reach.
  if (checksum_of(h5::text_attribute(file, "job")) != h5::text_attribute(file, "job_checksum")) {
    throw_damaged(path, "its embedded job does not match the job's checksum");
  }
}

std::optional<Shard> read_shard(hid_t file, const std::filesystem::path& path) {
  const std::vector<std::int64_t> pair = h5::integer_attribute(file, "shard");
  if (pair.empty()) return std::nullopt;
  if (pair.size() != 2 || pair[0] < 0 || pair[0] >= pair[1]) {
    throw_damaged(path, "its shard number makes no sense");
  }
  return Shard{static_cast<std::size_t>(pair[0]), static_cast<std::size_t>(pair[1])};
}

// The stdio driver clears the library's first error as it closes, so the usual driver is asked.
bool is_truncated(const std::filesystem::path& path) {
  try {
    const h5::Handle access(H5Pcreate(H5P_FILE_ACCESS));
    h5::check(H5Pset_file_locking(access, false, true));
    const h5::Handle file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
    return false;
  } catch (const h5::Error& error) {
    return error.truncated();
  }
}

}  // namespace

void throw_damaged(const std::filesystem::path& path, std::string_view what) {
  throw WorkError(fmt::format("'{}' is damaged: {}", path.string(), what));
}

OpenAtlas open_atlas(const std::filesystem::path& path, AcceptShards shards) {
  constexpr std::uintmax_t kSuperblockBytes = 512;  // As much as the library reads first.
  check_is_hdf5(path);
  OpenAtlas atlas;
  try {
    const h5::Handle access(H5Pcreate(H5P_FILE_ACCESS));
    // An atlas never changes under its name, and locks fail on some network disks.
    h5::check(H5Pset_file_locking(access, false, true));
    // HDF5 shares a file among all who open it through one driver, and refuses those whose settings
    // differ. With a driver other than the usual one, a host's h5py may have the atlas open too.
    h5::check(H5Pset_fapl_stdio(access));
    h5::bound_metadata_cache(access);
    atlas.file = h5::Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
    check_format(atlas.file, path);
    atlas.shard = read_shard(atlas.file, path);
  } catch (const h5::Error& error) {
    const std::uintmax_t size = std::filesystem::file_size(path);
    if (size >= kSuperblockBytes && !is_truncated(path)) throw_damaged(path, error.what());
    throw WorkError(fmt::format(
        "'{}' is truncated: it ends after {} bytes. Copy it again, or run its job again",
        path.string(), size));
  }
  if (atlas.shard && shards == AcceptShards::no) {
    throw InputError(fmt::format("'{}' is shard {}/{}, not a whole atlas", path.string(),
                                 atlas.shard->index, atlas.shard->count),
                     "join the shards with 'cutatlas merge SHARD... -o ATLAS'");
  }
  return atlas;
}

}  // namespace cutatlas
