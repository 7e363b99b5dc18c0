// The fragments and example jobs that are built into the program.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

struct LibraryEntry {
  std::string name;          // "drilling/hss-stainless", "examples/drilling-handbook".
  std::string_view summary;  // Its first line, which is a comment.
  std::string_view text;
  bool is_example = false;  // A whole job.
};

[[nodiscard]] std::vector<LibraryEntry> library_entries();  // Fragments, then examples, by name.

[[nodiscard]] std::optional<LibraryEntry> find_in_library(std::string_view name);

// The likely mend for a name that the library lacks.
[[nodiscard]] std::string library_hint(std::string_view name);

}  // namespace cutatlas
