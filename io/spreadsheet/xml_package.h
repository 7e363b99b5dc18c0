// The XML parts of a zip archive, read within fixed bounds however they were packed.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace pugi {
class xml_node;
}

namespace cutatlas {

// Refers to the bytes, which must outlive it. Every fault throws InputError, naming `name`.
class XmlPackage {
 public:
  XmlPackage(std::string_view bytes, std::string name);
  explicit XmlPackage(const std::filesystem::path& path);

  [[nodiscard]] bool has(const std::string& part) const;

  // Calls `visit` for each `element` directly inside the first `container`; prefixes do not count.
  // Only a few elements are unpacked and parsed at a time.
  void for_each(const std::string& part, std::string_view container, std::string_view element,
                const std::function<void(const pugi::xml_node&)>& visit);

  [[noreturn]] void refuse_damaged(std::string_view cause) const;
  [[noreturn]] void refuse_too_large() const;

 private:
  void check_sizes() const;

  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpacked_bytes_ = 0;
};

// A node's name without its namespace prefix.
[[nodiscard]] std::string_view local_name(std::string_view name);

}  // namespace cutatlas
