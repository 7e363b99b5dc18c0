#include "io/job/library.h"

#include <fmt/core.h>

#include <algorithm>

#include "drivers/commands/commands.h"
#include "engine/base/error.h"

namespace cutatlas {
namespace {

void list_library() {
  const std::vector<LibraryEntry> entries = library_entries();
  std::size_t width = 0;
  for (const LibraryEntry& entry : entries) width = std::max(width, entry.name.size());
  for (const bool examples : {false, true}) {
    fmt::print("{}\n", examples ? "\nExample jobs, to print or to give in place of a job file:"
                                : "Fragments, for a job's include = [...]:");
    for (const LibraryEntry& entry : entries) {
      if (entry.is_example == examples)
        fmt::print("  {:{}}  {}\n", entry.name, width, entry.summary);
    }
  }
}

int run_library(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    list_library();
    return kDone;
  }
  const std::string& name = arguments.operands[0];
  const std::optional<LibraryEntry> entry = find_in_library(name);
  if (!entry) throw InputError(fmt::format("the library has no '{}'", name), library_hint(name));
  fmt::print("{}", entry->text);
  return kDone;
}

}  // namespace

Command library_command() {
  return {.name = "library",
          .summary = "List the built-in fragments and example jobs, or print one",
          .operands = {"[NAME]"},
          .details =
              "A fragment is a part of a job, such as a life law or a machine, that a job takes in "
              "with 'include'. Each states its source, its range and the figures that it needs.",
          .examples = {"cutatlas library", "cutatlas library drilling/hss-stainless",
                       "cutatlas library examples/drilling-handbook > job.toml"},
          .run = run_library};
}

}  // namespace cutatlas
