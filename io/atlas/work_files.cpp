#include "io/atlas/work_files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>

#include "engine/base/error.h"
#include "io/atlas/atlas_format.h"
#include "io/atlas/journal.h"

namespace cutatlas {
namespace {

constexpr int kWorkFileFlags = O_RDWR | O_CREAT | O_NOFOLLOW;

bool still_has_name(const File& file, const std::filesystem::path& path) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(file.descriptor(), &opened) == 0 && ::stat(path.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

bool holds_anything(const File& file) noexcept {
  struct stat status {};
  return ::fstat(file.descriptor(), &status) == 0 && status.st_size > 0;
}

// A run makes its two files together, and a crash leaves one alone only with its own first bytes,
// or with zeros. Anything else under such a name is the user's.
void refuse_stranger(const std::filesystem::path& path, const std::filesystem::path& twin,
                     bool (*starts_as_ours)(const std::filesystem::path&)) {
  std::error_code ignored;
  if (std::filesystem::exists(twin, ignored) || std::ifstream(path).peek() <= 0) return;
  if (starts_as_ours(path)) return;
  throw InputError(fmt::format("'{}' is in the way, and is no file of a run", path.string()),
                   "move it, or choose another name for the output");
}

bool starts_as_journal(const std::filesystem::path& path) {
  std::uint64_t first = 0;
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(&first), sizeof first);
  return first == kJournalMagic;
}

}  // namespace

WorkFiles::WorkFiles(const OutputTarget& target, bool take_over) : target_(target) {
  const std::filesystem::path place = check_seekable_output({target.path, true, target.inputs});
  if (place.extension() == kPartialEnding || place.extension() == kCheckpointEnding) {
    throw InputError(
        fmt::format("the name of an atlas cannot end in '{}', which marks the files "
                    "of an unfinished run",
                    place.extension().string()));
  }
  partial_path_ = check_seekable_output({place.string() + kPartialEnding, true, target.inputs});
  checkpoint_path_ =
      check_seekable_output({place.string() + kCheckpointEnding, true, target.inputs});
  refuse_stranger(partial_path_, checkpoint_path_, starts_as_hdf5);
  refuse_stranger(checkpoint_path_, partial_path_, starts_as_journal);
  lock_checkpoint(take_over);
  try {
    partial_ = File(partial_path_, kWorkFileFlags, target_.path);
  } catch (const WorkError&) {
    if (!holds_anything(checkpoint_)) ::unlink(checkpoint_path_.c_str());
    throw;
  }
}

// The lock is on the checkpoint because that is the last name which a run gives up.
void WorkFiles::lock_checkpoint(bool take_over) {
  do {
    checkpoint_ = File(checkpoint_path_, kWorkFileFlags, target_.path);
    if (::flock(checkpoint_.descriptor(), LOCK_EX | LOCK_NB) == 0) continue;
    if (errno == EWOULDBLOCK) {
      throw WorkError(
          fmt::format("another run is writing '{}'; wait for it, or choose another output",
                      target_.path.string()));
    }
    // This file system has no locks. Creating the partial file is then the one atomic claim.
    const int claim = ::open(partial_path_.c_str(), kWorkFileFlags | O_EXCL | O_CLOEXEC, 0666);
    if (claim >= 0) ::close(claim);
    if (claim < 0 && !take_over) {
      throw WorkError(fmt::format(
          "another run may be writing '{}', and this disk has no locks by which to tell; "
          "if that run has ended, add --resume",
          target_.path.string()));
    }
    return;
  } while (!still_has_name(checkpoint_, checkpoint_path_));  // Its last holder removed it.
}

WorkFiles::~WorkFiles() {
  if (!published_ && holds_anything(checkpoint_) && holds_anything(partial_)) return;
  if (!published_) ::unlink(partial_path_.c_str());
  ::unlink(checkpoint_path_.c_str());
}

void WorkFiles::clear() const {
  // ext4 takes a truncation as a reason to flush the file early, so a new one is left alone.
  for (const File* file : {&checkpoint_, &partial_}) {
    if (holds_anything(*file)) file->resize(0);
  }
}

void WorkFiles::publish() {
  partial_.sync();
  if (!still_has_name(partial_, partial_path_)) {
    throw WorkError(fmt::format("'{}' was removed during the run", partial_path_.string()));
  }
  cutatlas::publish(partial_path_, target_);
  published_ = true;
}

}  // namespace cutatlas
