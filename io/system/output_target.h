// Where an output may go. Links are followed, and no input is ever replaced.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

namespace cutatlas {

struct OutputTarget {
  std::filesystem::path path;
  bool force = false;                         // May replace what is there.
  std::vector<std::filesystem::path> inputs;  // Never replaced, like those of the `InputLog`.
};

// The descriptor of this process that the path stands for, as /dev/stdout does for 1.
[[nodiscard]] std::optional<int> descriptor_named(const std::filesystem::path& path);

// A descriptor, a pipe or a terminal: it is written through, and never replaced.
[[nodiscard]] bool is_stream(const std::filesystem::path& path);

// The absolute path, with links followed, also to what does not exist yet. Throws InputError if its
// folder is missing, or it is an input.
[[nodiscard]] std::filesystem::path resolve_output(const OutputTarget& target);

// The same, and throws if a file cannot go there. `OutputFile` calls it; call it sooner to refuse
// at once. The second is for a file that cannot be a stream.
std::filesystem::path check_output(const OutputTarget& target);
std::filesystem::path check_seekable_output(const OutputTarget& target);

[[noreturn]] void refuse_to_replace(const OutputTarget& target);

// Renames a synced file to the target. Without `force` it loses, and throws InputError, if another
// process took the name in the meantime.
void publish(const std::filesystem::path& finished, const OutputTarget& target);

// For an output that is streamed, and takes some hundreds of bytes a point.
inline constexpr std::size_t kMostStreamedPoints = 100'000'000;

// Throws InputError, with the bound, if `output` ("a handbook") cannot hold that many points.
void check_point_count(std::size_t points, std::size_t most, std::string_view output);

}  // namespace cutatlas
