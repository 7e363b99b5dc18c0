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

  // An operation's name, which serves both as a job and as an include.
  [[nodiscard]] bool is_built_in_job() const { return name.find('/') == std::string::npos; }
};

// Fragments, then examples, by name.
[[nodiscard]] const std::vector<LibraryEntry>& library_entries();

// Those in a folder such as "machines/", without it. A shorter number comes before a longer.
[[nodiscard]] std::vector<std::string> library_names(std::string_view folder);

[[nodiscard]] std::vector<std::string> built_in_jobs();
[[nodiscard]] bool is_operation(std::string_view name);

[[nodiscard]] std::optional<LibraryEntry> find_in_library(std::string_view name);

// The likely mend for a name that the library lacks.
[[nodiscard]] std::string library_hint(std::string_view name);

}  // namespace cutatlas
