// Preloaded into the program, it makes one chosen call to the disk go wrong.
//
// FAULT="CALL N WHAT" strikes at the Nth call of that name, counted from 1. A "bulk" is a
// write of many cells, and a "write" any other. WHAT is
//   a positive errno    that call fails with it, as does every later one of its name;
//   a negative signal   it is sent to the process, after half of a write;
//   0                   the power fails: some writes that were never synced are lost.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { kMostWrites = 1 << 16, kBulkBytes = 1 << 14 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static long calls;
static size_t write_count;
static struct Write {
  ino_t inode;
  int file;
  off_t offset;
  size_t size;  // 0 once it is synced.
  void* before;
} writes[kMostWrites];

static ino_t inode_of(int file) {
  struct stat status = {0};
  fstat(file, &status);
  return status.st_ino;
}

// The same file, for plain reads and writes: the program's own descriptor may be for direct ones.
static int plain_descriptor(int file) {
  for (size_t i = 0; i < write_count; ++i) {
    if (writes[i].inode == inode_of(file)) return writes[i].file;
  }
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  return open(link, O_RDWR);
}

static void lose_power(void) {
  unsigned seed = calls;
  for (size_t i = write_count; i-- > 0;) {
    const struct Write* lost = &writes[i];
    if (rand_r(&seed) % 2)
      syscall(SYS_pwrite64, lost->file, lost->before, lost->size, lost->offset);
  }
  kill(getpid(), SIGKILL);
}

// Takes the mutex, which `leave` gives back. Returns the errno with which the call must fail, or 0.
static int enter(const char* call, int file, const void* bytes, size_t size, off_t offset) {
  pthread_mutex_lock(&mutex);
  char name[16] = "";
  long at = 0;
  int what = 0;
  sscanf(getenv("FAULT"), "%15s %ld %d", name, &at, &what);
  if (strcmp(name, call) != 0 || ++calls < at) return 0;
  if (what > 0 || calls > at) return what > 0 ? what : 0;
  if (what == 0) lose_power();
  if (size > 0) syscall(SYS_pwrite64, file, bytes, size / 2, offset);
  raise(-what);  // On this thread, so that the handler has run before the work goes on.
  return 0;
}

static long leave(int error, long result) {
  if (error != 0) errno = error;
  pthread_mutex_unlock(&mutex);
  return result;
}

ssize_t pwrite(int file, const void* bytes, size_t size, off_t offset) {
  const int error = enter(size >= kBulkBytes ? "bulk" : "write", file, bytes, size, offset);
  if (error == 0 && write_count < kMostWrites) {
    const int plain = plain_descriptor(file);
    writes[write_count] = (struct Write){inode_of(file), plain, offset, size, calloc(size, 1)};
    syscall(SYS_pread64, plain, writes[write_count++].before, size, offset);
  }
  return leave(error, error ? -1 : syscall(SYS_pwrite64, file, bytes, size, offset));
}

// Only this file's record of what is synced matters here, so the real disk is not waited for.
int fdatasync(int file) {
  const int error = enter("sync", file, NULL, 0, 0);
  const ino_t inode = inode_of(file);
  for (size_t i = 0; i < write_count && error == 0; ++i) {
    if (writes[i].inode == inode) writes[i].size = 0;
  }
  return leave(error, error ? -1 : 0);
}

int ftruncate(int file, off_t size) {
  const int error = enter("resize", file, NULL, 0, 0);
  return leave(error, error ? -1 : syscall(SYS_ftruncate, file, size));
}

int rename(const char* from, const char* to) {
  const int error = enter("rename", -1, NULL, 0, 0);
  return leave(error, error ? -1 : syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0));
}

int unlink(const char* path) {
  const int error = enter("unlink", -1, NULL, 0, 0);
  return leave(error, error ? -1 : syscall(SYS_unlinkat, AT_FDCWD, path, 0));
}

int flock(int file, int operation) {
  const int error = enter("lock", file, NULL, 0, 0);
  return leave(error, error ? -1 : syscall(SYS_flock, file, operation));
}
