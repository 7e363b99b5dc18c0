#include "io/system/output_target.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <string>

#include "engine/base/error.h"
#include "io/system/file.h"
#include "io/system/input_log.h"

namespace cutatlas {
namespace {

namespace fs = std::filesystem;

// Stops at a link that is one of our descriptors: the file behind that is not ours to replace.
fs::path follow_links(const fs::path& path, std::error_code& error) {
  constexpr int kMostLinks = 40;
  const fs::path descriptors = fmt::format("/proc/{}/fd", ::getpid());
  fs::path place = fs::absolute(path, error);
  for (int links = 0; links < kMostLinks && !error; ++links) {
    if (!place.has_filename()) place = place.parent_path();
    place = fs::weakly_canonical(place.parent_path(), error) / place.filename();
    std::error_code no_link;
    const fs::path next = fs::read_symlink(place, no_link);
    if (no_link || place.parent_path() == descriptors) return place;
    place = place.parent_path() / next;
  }
  if (!error) error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  return {};
}

void refuse_inputs(const OutputTarget& target) {
  std::error_code ignored;
  if (!fs::is_regular_file(target.path, ignored)) return;
  for (const std::vector<fs::path>& inputs : {target.inputs, InputLog::paths()}) {
    for (const fs::path& input : inputs) {
      if (!fs::equivalent(input, target.path, ignored)) continue;
      throw InputError(fmt::format("the output '{}' would replace the input '{}'",
                                   target.path.string(), input.string()),
                       "choose another name for the output");
    }
  }
}

// Returns 0 or an errno. NFS has no such rename, and FAT no hard links either.
int rename_unless_taken(const fs::path& from, const fs::path& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return 0;
  if (errno != EINVAL && errno != ENOSYS) return errno;
  if (::link(from.c_str(), to.c_str()) == 0) {
    ::unlink(from.c_str());
    return 0;
  }
  if (::access(to.c_str(), F_OK) == 0) return EEXIST;
  return std::rename(from.c_str(), to.c_str()) == 0 ? 0 : errno;
}

void keep_permissions(const fs::path& old, const fs::path& replacement) {
  std::error_code error;
  const fs::file_status status = fs::status(old, error);
  if (!error) fs::permissions(replacement, status.permissions(), error);
}

}  // namespace

std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code error;
  const std::string place = follow_links(path, error).string();
  const std::string folder = fmt::format("/proc/{}/fd/", ::getpid());
  if (!place.starts_with(folder)) return std::nullopt;
  int descriptor = 0;
  const char* end = place.data() + place.size();
  if (std::from_chars(place.data() + folder.size(), end, descriptor).ptr != end) return {};
  return descriptor;
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  return fs::is_fifo(status) || fs::is_character_file(status) || descriptor_named(path);
}

fs::path resolve_output(const OutputTarget& target) {
  if (target.path.empty()) throw InputError("the name of the output is empty");
  if (target.path == "-") {
    throw InputError("'-' is not the name of a file", "standard output is /dev/stdout");
  }
  std::error_code error;
  fs::path place = follow_links(target.path, error);
  if (error) throw_file_error("create", target.path, error.value());
  if (!fs::is_directory(place.parent_path(), error)) {
    throw InputError(fmt::format("cannot create '{}': there is no folder '{}'",
                                 target.path.string(), place.parent_path().string()));
  }
  refuse_inputs(target);
  return place;
}

fs::path check_output(const OutputTarget& target) {
  return is_stream(target.path) ? resolve_output(target) : check_seekable_output(target);
}

fs::path check_seekable_output(const OutputTarget& target) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target.path, ignored);
  if (fs::is_directory(status) || (!target.path.empty() && !target.path.has_filename())) {
    throw InputError(fmt::format("the output '{}' is a folder", target.path.string()),
                     "give the name of a file");
  }
  if (is_stream(target.path) || fs::is_other(status)) {
    throw InputError(fmt::format("the output '{}' is a device or a pipe", target.path.string()),
                     "give the name of a file");
  }
  fs::path place = resolve_output(target);
  if (!target.force && fs::exists(status)) refuse_to_replace(target);
  if (::faccessat(AT_FDCWD, place.parent_path().c_str(), W_OK | X_OK, AT_EACCESS) != 0) {
    throw_file_error("create", target.path, errno);
  }
  return place;
}

void refuse_to_replace(const OutputTarget& target) {
  throw InputError(fmt::format("'{}' already exists", target.path.string()),
                   "add --force to replace it");
}

void publish(const fs::path& finished, const OutputTarget& target) {
  const fs::path place = check_seekable_output(target);
  int error = 0;
  if (target.force) {
    keep_permissions(place, finished);
    if (std::rename(finished.c_str(), place.c_str()) != 0) error = errno;
  } else {
    error = rename_unless_taken(finished, place);
    if (error == EEXIST) refuse_to_replace(target);
  }
  if (error != 0) throw_file_error("create", target.path, error);
  sync_folder(place.parent_path());
}

void check_point_count(std::size_t points, std::size_t most, std::string_view output) {
  if (points <= most) return;
  throw InputError(fmt::format("the grid has {} points, and {} holds at most {}",
                               fmt::group_digits(points), output, fmt::group_digits(most)),
                   "narrow the grid, as with --set 'grid.diameter=[6, 8, 10]'");
}

}  // namespace cutatlas
