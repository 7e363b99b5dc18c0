#include "io/atlas/storage_driver.h"

#if H5_VERSION_GE(1, 13, 0)
#include <H5FDdevelop.h>
#endif

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <new>

namespace cutatlas {
namespace {

// What the property list carries. The library copies it byte for byte.
struct DriverInfo {
  Storage* storage;
};

struct DriverFile {
  H5FD_t common;  // First, as the library casts between the two.
  Storage* storage;
};

Storage& storage_of(const H5FD_t* file) {
  return *reinterpret_cast<const DriverFile*>(file)->storage;
}

template <typename Action>
herr_t hiding_failure(Storage& storage, Action action) noexcept {
  try {
    action();
  } catch (...) {
    if (!storage.failure) storage.failure = std::current_exception();
    storage.abandoned = true;
  }
  return 0;
}

H5FD_t* driver_open(const char* /*name*/, unsigned /*flags*/, hid_t access, haddr_t /*most*/) {
  const auto* info = static_cast<const DriverInfo*>(H5Pget_driver_info(access));
  return reinterpret_cast<H5FD_t*>(new (std::nothrow) DriverFile{{}, info->storage});
}

herr_t driver_close(H5FD_t* file) {
  delete reinterpret_cast<DriverFile*>(file);
  return 0;
}

int driver_compare(const H5FD_t* first, const H5FD_t* second) {
  if (&storage_of(first) == &storage_of(second)) return 0;
  return std::less<>()(&storage_of(first), &storage_of(second)) ? -1 : 1;
}

herr_t driver_read(H5FD_t* file, H5FD_mem_t /*type*/, hid_t /*transfer*/, haddr_t offset,
                   std::size_t size, void* buffer) {
  Storage& storage = storage_of(file);
  const std::span bytes(static_cast<std::byte*>(buffer), size);
  std::fill(bytes.begin(), bytes.end(), std::byte{0});  // What lies past the end of the file.
  return hiding_failure(storage, [&] { static_cast<void>(storage.file.read_at(offset, bytes)); });
}

herr_t driver_write(H5FD_t* file, H5FD_mem_t /*type*/, hid_t /*transfer*/, haddr_t offset,
                    std::size_t size, const void* buffer) {
  Storage& storage = storage_of(file);
  storage.reached = std::max<std::uint64_t>(storage.reached, offset + size);
  if (buffer == storage.chunk && std::exchange(storage.chunk_offset, offset) == offset) return 0;
  if (storage.abandoned) return 0;
  return hiding_failure(storage, [&] {
    storage.file.write_at(offset, {static_cast<const std::byte*>(buffer), size});
  });
}

hid_t register_driver() {
  H5FD_class_t driver{};
#if H5_VERSION_GE(1, 13, 2)
  driver.version = H5FD_CLASS_VERSION;
  driver.value = H5_VFD_RESERVED;  // The first of the numbers that are free for private use.
#endif
  driver.name = "cutatlas";
  driver.maxaddr = std::numeric_limits<std::int64_t>::max();
  driver.fc_degree = H5F_CLOSE_WEAK;
  driver.fapl_size = sizeof(DriverInfo);
  driver.open = driver_open;
  driver.close = driver_close;
  driver.cmp = driver_compare;
  driver.read = driver_read;
  driver.write = driver_write;
  driver.query = [](const H5FD_t*, unsigned long* features) {
    *features = H5FD_FEAT_AGGREGATE_METADATA | H5FD_FEAT_DEFAULT_VFD_COMPATIBLE;
    return herr_t{0};
  };
  driver.get_eoa = [](const H5FD_t* file, H5FD_mem_t) {
    return haddr_t{storage_of(file).allocated};
  };
  driver.set_eoa = [](H5FD_t* file, H5FD_mem_t, haddr_t end) {
    storage_of(file).allocated = end;
    return herr_t{0};
  };
  // Not the real size: to the library, the old bytes are not there.
  driver.get_eof = [](const H5FD_t* file, H5FD_mem_t) { return haddr_t{storage_of(file).reached}; };
  const std::array<H5FD_mem_t, H5FD_MEM_NTYPES> free_lists = H5FD_FLMAP_DICHOTOMY;
  std::copy(free_lists.begin(), free_lists.end(), driver.fl_map);
  return h5::check(H5FDregister(&driver));
}

}  // namespace

void use_storage(hid_t access, Storage& storage) {
  static const hid_t driver = register_driver();
  const DriverInfo info{&storage};
  h5::check(H5Pset_driver(access, driver, &info));
}

}  // namespace cutatlas
