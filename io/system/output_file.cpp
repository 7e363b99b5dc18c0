#include "io/system/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <set>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kOutputBufferBytes = 1 << 20;

[[noreturn]] void refuse_to_replace(const OutputTarget& target) {
  throw InputError(fmt::format("'{}' already exists", target.path.string()),
                   "add --force to replace it");
}

// Where the output really goes, after the checks that files and folders share.
fs::path resolve_output(const OutputTarget& target) {
  if (target.path.empty()) throw InputError("the name of the output is empty");
  std::error_code error;
  fs::path place = fs::weakly_canonical(fs::absolute(target.path), error);
  if (error) throw_file_error("create", target.path, error.value());
  if (!place.has_filename()) place = place.parent_path();
  if (!fs::is_directory(place.parent_path(), error)) {
    throw InputError(fmt::format("cannot create '{}': there is no folder '{}'",
                                 target.path.string(), place.parent_path().string()));
  }
  for (const fs::path& input : target.inputs) {
    if (fs::equivalent(input, place, error) ||
        fs::weakly_canonical(fs::absolute(input, error), error).parent_path() == place) {
      throw InputError(fmt::format("the output '{}' would replace the input '{}'",
                                   target.path.string(), input.string()),
                       "choose another name for the output");
    }
  }
  return place;
}

bool name_is_taken(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

// Short whatever the output's name, so that any name that fits the file system can be written.
fs::path temporary_beside(const fs::path& place) {
  std::random_device random;
  return place.parent_path() / fmt::format(".cutatlas-{:08x}{:08x}.tmp", random(), random());
}

// Returns 0 or an errno. NFS has no such rename, and FAT no hard links either.
int rename_unless_taken(const fs::path& from, const fs::path& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return 0;
  if (errno != EINVAL && errno != ENOSYS) return errno;
  if (::link(from.c_str(), to.c_str()) == 0) {
    ::unlink(from.c_str());
    return 0;
  }
  if (name_is_taken(to)) return EEXIST;
  return std::rename(from.c_str(), to.c_str()) == 0 ? 0 : errno;
}

void keep_permissions(const fs::path& old, const fs::path& replacement) {
  std::error_code error;
  const fs::file_status status = fs::status(old, error);
  if (!error) fs::permissions(replacement, status.permissions(), error);
}

}  // namespace

fs::path check_output(const OutputTarget& target) {
  if (target.path == "-") {
    throw InputError("this output cannot go to standard output", "give the name of a file");
  }
  std::error_code ignored;
  const fs::file_status status = fs::status(target.path, ignored);
  if (fs::is_directory(status) || (!target.path.empty() && !target.path.has_filename())) {
    throw InputError(fmt::format("the output '{}' is a folder", target.path.string()),
                     "give the name of a file");
  }
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    throw InputError(fmt::format("the output '{}' is a device or a pipe", target.path.string()),
                     "give the name of a file");
  }
  fs::path place = resolve_output(target);
  if (!target.force && name_is_taken(place)) refuse_to_replace(target);
  return place;
}

void publish(const fs::path& finished, const OutputTarget& target) {
  const fs::path place = check_output(target);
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

OutputFile::OutputFile(OutputTarget target)
    : target_(std::move(target)),
      temporary_(temporary_beside(check_output(target_))),
      file_(temporary_, O_WRONLY | O_CREAT | O_EXCL, target_.path) {}

OutputFile::~OutputFile() { ::unlink(temporary_.c_str()); }

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() <= kOutputBufferBytes) {
    buffer_ += bytes;
    return;
  }
  flush(buffer_);
  buffer_.clear();
  flush(bytes);
}

void OutputFile::flush(std::string_view bytes) {
  file_.write_at(written_, std::as_bytes(std::span(bytes)));
  written_ += bytes.size();
  // Starts the disk on it now, so that the sync at the end has little left to wait for.
  ::sync_file_range(file_.descriptor(), 0, 0, SYNC_FILE_RANGE_WRITE);
}

void OutputFile::commit() {
  flush(buffer_);
  buffer_.clear();
  // Opened anew, as a library may have put a file of its own under the temporary name.
  File(temporary_, O_RDONLY, target_.path).sync();
  publish(temporary_, target_);
}

void write_output(const OutputTarget& target, std::string_view bytes) {
  OutputFile file(target);
  file.write(bytes);
  file.commit();
}

OutputFolder::OutputFolder(OutputTarget target)
    : target_(std::move(target)),
      place_(resolve_output(target_)),
      temporary_(temporary_beside(place_)) {
  std::error_code error;
  if (name_is_taken(place_)) {
    if (!fs::is_directory(place_, error)) {
      throw InputError(fmt::format("the output '{}' is a file", target_.path.string()),
                       "give the name of a folder");
    }
    if (fs::equivalent(place_, ".", error)) {
      throw InputError(fmt::format("the output '{}' is the current folder", target_.path.string()),
                       "give the name of a new folder");
    }
    if (!target_.force && !fs::is_empty(place_, error)) refuse_to_replace(target_);
  }
  fs::create_directory(temporary_, error);
  if (error) throw_file_error("create", target_.path, error.value());
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(temporary_, ignored);
}

void OutputFolder::write(const std::string& name, std::string_view bytes) {
  if (name.find('/') != std::string::npos) {
    throw InputError(fmt::format("'{}' cannot be the name of a file", name));
  }
  const File file(temporary_ / name, O_WRONLY | O_CREAT | O_EXCL, target_.path / name);
  file.write_at(0, std::as_bytes(std::span(bytes)));
  file.sync();
}

void OutputFolder::check_replaceable() const {
  if (!target_.force) refuse_to_replace(target_);
  std::set<fs::path> endings;
  for (const auto& entry : fs::directory_iterator(temporary_)) {
    endings.insert(entry.path().extension());
  }
  for (const auto& entry : fs::directory_iterator(place_)) {
    if (!entry.is_regular_file() || !endings.contains(entry.path().extension())) {
      throw InputError(fmt::format("'{}' holds '{}', which is no part of such an output",
                                   target_.path.string(), entry.path().filename().string()),
                       "choose another folder: --force replaces the whole of it");
    }
  }
}

void OutputFolder::commit() {
  sync_folder(temporary_);
  // A rename takes the place of an empty folder, and of no other.
  if (std::rename(temporary_.c_str(), place_.c_str()) != 0) {
    if (errno != ENOTEMPTY && errno != EEXIST) throw_file_error("create", target_.path, errno);
    check_replaceable();
    if (::renameat2(AT_FDCWD, temporary_.c_str(), AT_FDCWD, place_.c_str(), RENAME_EXCHANGE) != 0) {
      const fs::path aside = temporary_beside(place_);
      if (std::rename(place_.c_str(), aside.c_str()) != 0) {
        throw_file_error("replace", target_.path, errno);
      }
      if (std::rename(temporary_.c_str(), place_.c_str()) != 0) {
        const int error = errno;
        std::rename(aside.c_str(), place_.c_str());
        throw_file_error("replace", target_.path, error);
      }
      temporary_ = aside;  // Either way, the destructor removes the old folder.
    }
  }
  sync_folder(place_.parent_path());
}

}  // namespace cutatlas
