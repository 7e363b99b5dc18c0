// Opens the HDF5 file of an atlas, or says in plain words why it is not one that can be used.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "io/atlas/atlas_reader.h"
#include "io/atlas/hdf5.h"

namespace cutatlas {

struct OpenAtlas {
  h5::Handle file;
  std::optional<Shard> shard;
};

// Throws as `AtlasReader` describes. The caller holds an `h5::Lock`.
[[nodiscard]] OpenAtlas open_atlas(const std::filesystem::path& path, AcceptShards shards);

[[noreturn]] void throw_damaged(const std::filesystem::path& path, std::string_view what);

}  // namespace cutatlas
