#include "io/system/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kOutputBufferBytes = 1 << 20;

fs::path folder_to_work_in(const OutputTarget& target) {
  const fs::path place = check_output(target);
  return is_stream(target.path) ? fs::temp_directory_path() : place.parent_path();
}

// A descriptor is shared and not opened anew, so that `>> log` appends.
File open_stream(const fs::path& path) {
  const std::optional<int> descriptor = descriptor_named(path);
  if (!descriptor) return {path, O_WRONLY | O_NOCTTY};
  File shared = File::duplicate(*descriptor, path);
  if (*descriptor == STDOUT_FILENO) {
    std::fflush(stdout);
    ::dup2(STDERR_FILENO, STDOUT_FILENO);
  }
  return shared;
}

fs::path check_folder(const OutputTarget& target) {
  fs::path place = resolve_output(target);
  std::error_code ignored;
  if (!fs::exists(place, ignored)) return place;
  if (!fs::is_directory(place, ignored)) {
    throw InputError(fmt::format("the output '{}' is a file", target.path.string()),
                     "give the name of a folder");
  }
  if (!target.force && !fs::is_empty(place, ignored)) {
    throw InputError(fmt::format("'{}' already exists", target.path.string()),
                     "add --force to write into it; only what cutatlas wrote there is replaced");
  }
  return place;
}

void create_folders(const fs::path& folder, const fs::path& shown_as) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw_file_error("create", shown_as, error.value());
}

}  // namespace

OutputFile::OutputFile(OutputTarget target)
    : target_(std::move(target)),
      is_stream_(is_stream(target_.path)),
      temporary_(folder_to_work_in(target_)) {
  auto held = hold_temporaries();
  file_ = File(temporary_path(), O_WRONLY | O_CREAT | O_EXCL, target_.path);
  held.unlock();  // A pipe may keep us waiting for its reader.
  if (is_stream_) file_ = open_stream(target_.path);
}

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
  file_.append(std::as_bytes(std::span(bytes)));
  // Starts the disk on it now, so that the sync at the end has little left to wait for.
  ::sync_file_range(file_.descriptor(), 0, 0, SYNC_FILE_RANGE_WRITE);
}

void OutputFile::commit() {
  flush(buffer_);
  buffer_.clear();
  // Opened anew, as a library may have put a file of its own under the temporary name.
  const File finished(temporary_path(), O_RDONLY, target_.path);
  if (!is_stream_) {
    finished.sync();
    publish(temporary_path(), target_);
    return;
  }
  std::vector<std::byte> block(kOutputBufferBytes);
  for (std::size_t done = 0; done < finished.size(); done += block.size()) {
    file_.append(std::span(block).first(finished.read_at(done, block)));
  }
}

void write_output(const OutputTarget& target, std::string_view bytes) {
  OutputFile file(target);
  file.write(bytes);
  file.commit();
}

OutputFolder::OutputFolder(OutputTarget target)
    : target_(std::move(target)),
      place_(check_folder(target_)),
      temporary_(fs::exists(place_) ? place_ : place_.parent_path()) {
  const auto held = hold_temporaries();
  create_folders(temporary_.path(), target_.path);
}

void OutputFolder::write(const fs::path& name, std::string_view bytes, bool replace) {
  const auto held = hold_temporaries();
  create_folders((temporary_.path() / name).parent_path(), target_.path);
  const File file(temporary_.path() / name, O_WRONLY | O_CREAT | O_EXCL, target_.path / name);
  file.append(std::as_bytes(std::span(bytes)));
  file.sync();
  written_.push_back({name, replace, {}});
}

void OutputFolder::remove(const fs::path& name) { removed_.push_back(name); }

void OutputFolder::commit() {
  const auto held = hold_temporaries();
  if (!fs::exists(place_)) {
    sync_folder(temporary_.path());
    if (std::rename(temporary_.path().c_str(), place_.c_str()) != 0) {
      throw_file_error("create", target_.path, errno);
    }
    sync_folder(place_.parent_path());
    return;
  }
  for (const OutputTarget& file : written_) {
    const fs::path path = target_.path / file.path;
    create_folders(path.parent_path(), path.parent_path());
    publish(temporary_.path() / file.path, {path, file.force, target_.inputs});
  }
  for (const fs::path& name : removed_) ::unlink((place_ / name).c_str());
}

}  // namespace cutatlas
