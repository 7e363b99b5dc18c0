// Packs bits into bytes, lowest first, as deflate does.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace cutatlas {

// It may write up to 8 bytes past the last that it has filled.
class BitWriter {
  static_assert(std::endian::native == std::endian::little);

 public:
  explicit BitWriter(std::uint8_t* out) : out_(out) {}

  // At most 56 bits between flushes. `value` has no higher bits set.
  void put(std::uint64_t value, unsigned count) {
    bits_ |= value << count_;
    count_ += count;
  }

  void flush() {
    std::memcpy(out_, &bits_, sizeof bits_);
    out_ += count_ / 8;
    bits_ >>= count_ & ~7U;
    count_ %= 8;
  }

  void write(std::uint64_t value, unsigned count) {
    put(value, count);
    flush();
  }

  // Pads the last byte with zeros, and returns the place after it.
  std::uint8_t* align() {
    write(0, -count_ % 8);
    return out_;
  }

 private:
  std::uint8_t* out_;
  std::uint64_t bits_ = 0;
  unsigned count_ = 0;
};

}  // namespace cutatlas
