// Scratch space for the kernels, which run fastest on arrays that start at a cache line.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>

namespace cutatlas {

// The elements start undefined, so pages that are never used are never touched.
template <class T>
class AlignedArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit AlignedArray(std::size_t size = 0)
      : data_(static_cast<T*>(::operator new(size * sizeof(T), kAlignment))), size_(size) {}

  // Makes room for at least `size` elements. The contents are lost if it has to grow.
  T* room_for(std::size_t size) {
    if (size > size_) *this = AlignedArray(size);
    return data();
  }

  [[nodiscard]] T* data() { return data_.get(); }
  [[nodiscard]] const T* data() const { return data_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr std::align_val_t kAlignment{64};

  struct Free {
    void operator()(T* data) const { ::operator delete(data, kAlignment); }
  };

  std::unique_ptr<T, Free> data_;
  std::size_t size_;
};

}  // namespace cutatlas
