// From a file as people save it to UTF-8 text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace cutatlas {

// The bytes of a file or pipe. `what` names it in messages: "job file". Throws InputError for a
// missing or unreadable file, a folder, or more than `max_bytes`.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes,
                                     std::string_view what);
[[nodiscard]] std::string read_standard_input(std::size_t max_bytes, std::string_view what);

struct DecodedText {
  std::string text;      // Valid UTF-8, with no byte-order mark and no NUL. Line ends are kept.
  std::string encoding;  // "UTF-8", "UTF-16LE", "windows-1251", ...
  bool guessed = false;  // A legacy code page, which no file declares: tell the user.
};

// From a byte-order mark, or else from the zero bytes of digits and line ends. "" for neither.
[[nodiscard]] std::string declared_encoding(std::string_view bytes);

// Detects UTF-8, UTF-16 and UTF-32, with or without a mark, and Windows-1252 and 1251; or takes
// `encoding`, which is any name that iconv knows. Throws InputError, naming `name`, for bytes that
// are not text.
[[nodiscard]] DecodedText decode_text(std::string bytes, std::string_view name,
                                      const std::string& encoding = {});

}  // namespace cutatlas
