// HDF5's C interface behind owning handles, checked calls and one lock.
#pragma once

#include <hdf5.h>

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/base/error.h"
#include "engine/tiling/product.h"

namespace cutatlas::h5 {

// Hold one around every use of the library, which not every system builds for threads. It also
// turns off this thread's error printing, and puts back whatever a host program had there.
class Lock {
 public:
  Lock();
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;
  ~Lock();

 private:
  std::scoped_lock<std::recursive_mutex> lock_;
  H5E_auto2_t printer_ = nullptr;
  void* printer_data_ = nullptr;
};

// A failed call, in the library's own words.
class Error : public WorkError {
 public:
  Error(const std::string& cause, bool truncated) : WorkError(cause), truncated_(truncated) {}
  [[nodiscard]] bool truncated() const { return truncated_; }

 private:
  bool truncated_;
};

[[noreturn]] void throw_last_error();

template <typename Result>
Result check(Result result) {
  if (result < 0) throw_last_error();
  return result;
}

// Owns an identifier of any kind. Throws if the call that made it failed.
class Handle {
 public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(other.release()) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle();

  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor)
  hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }

 private:
  hid_t id_ = H5I_INVALID_HID;
};

// Keeps the cache of a file's metadata from growing with the number of chunks.
void bound_metadata_cache(hid_t access);

[[nodiscard]] hid_t type_of(ValueType type);
[[nodiscard]] std::vector<hsize_t> sizes(std::span<const std::size_t> values);
[[nodiscard]] Handle space_of(std::span<const std::size_t> shape);  // Scalar if `shape` is empty.
[[nodiscard]] std::vector<std::size_t> shape_of(hid_t dataset);
[[nodiscard]] std::vector<std::string> member_names(hid_t group);  // In the order of creation.

// Both are empty if the attribute is missing or of another kind.
[[nodiscard]] std::string text_attribute(hid_t object, const std::string& name);
[[nodiscard]] std::vector<std::int64_t> integer_attribute(hid_t object, const std::string& name);
[[nodiscard]] std::vector<std::string> attribute_names(hid_t object);

// `values` has the layout of `type`. Each attribute is written once.
void put_attribute(hid_t object, const std::string& name, hid_t type,
                   std::span<const std::size_t> shape, const void* values);
void put_text(hid_t object, const std::string& name, std::string_view text,
              H5T_cset_t letters = H5T_CSET_UTF8);
void put_integers(hid_t object, const std::string& name, hid_t type,
                  const std::vector<std::uint64_t>& values);
void put_integer(hid_t object, const std::string& name, std::int32_t value);  // A scalar.

}  // namespace cutatlas::h5
