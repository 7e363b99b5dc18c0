#include "io/atlas/atlas_format.h"

#include <fmt/core.h>
#include <isa-l/crc64.h>

#include <fstream>

namespace cutatlas {

std::uint64_t crc64(std::span<const std::byte> bytes, std::uint64_t earlier) {
  return crc64_ecma_refl(earlier, reinterpret_cast<const unsigned char*>(bytes.data()),
                         bytes.size());
}

std::string checksum_of(std::string_view text) {
  return fmt::format("{:016x}", crc64(std::as_bytes(std::span(text))));
}

bool starts_as_hdf5(const std::filesystem::path& path) {
  constexpr std::string_view kSignature = "\x89HDF\r\n\x1a\n";
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::string head(kSignature.size(), '\0');
  std::ifstream file(path, std::ios::binary);
  head.resize(file.read(head.data(), kSignature.size()).gcount());
  return !head.empty() && kSignature.starts_with(head);
}

bool is_unfinished_run(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored)) return path.extension() == kPartialEnding;
  return std::filesystem::exists(path.string() + kPartialEnding, ignored);
}

}  // namespace cutatlas
