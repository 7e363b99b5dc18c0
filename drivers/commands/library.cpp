#include "io/job/library.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "drivers/commands/commands.h"
#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/format/plain_text.h"
#include "io/job/grades.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

void list_library() {
  constexpr std::array kHeadings{
      "Operations, to give in place of a job file or to include:",
      "\nFragments, for a job's include = [...], or for --machine, --tool and --material:",
      "\nExample jobs, to print or to give in place of a job file:"};
  std::size_t width = 0;
  for (const LibraryEntry& entry : library_entries()) width = std::max(width, entry.name.size());
  for (std::size_t kind = 0; kind < kHeadings.size(); ++kind) {
    fmt::print("{}\n", kHeadings.at(kind));
    for (const LibraryEntry& entry : library_entries()) {
      if (kind != (entry.is_example ? 2U : entry.is_built_in_job() ? 0U : 1U)) continue;
      fmt::print("  {:{}}  {}\n", entry.name, width, entry.summary);
    }
  }
}

void describe_grade(const std::string& typed) {
  const GradeChoice choice = choose_grade(typed);
  if (!choice.condition.empty()) fmt::print("{}\n", wrapped(choice.condition, ""));
  for (const int number :
       choice.grade != nullptr ? choice.grade->groups : std::vector{choice.group}) {
    const MaterialGroup group = material_group(number);
    fmt::print("{} VDI {:<2}  {:>3g} HB  {}\n", number == choice.group ? "*" : " ", number,
               group.hardness, group.name);
  }
  if (choice.grade == nullptr) {
    std::vector<std::string> names;
    for (const IndexedGrade& line : index_of_grades({choice.group})) {
      if (!line.needs_hardness) names.emplace_back(line.name);
    }
    if (!names.empty()) fmt::print("\nIts grades:\n{}", wrapped(join(names, ", "), "  "));
    return;
  }
  fmt::print("\nNames that cut alike, which does not make them the same grade:\n");
  for (std::size_t standard = 0; standard < kGradeStandards.size(); ++standard) {
    const std::vector<std::string_view>& names = choice.grade->names.at(standard);
    if (names.empty()) continue;
    fmt::print("  {:<14} {}\n", kGradeStandards.at(standard),
               join({names.begin(), names.end()}, ", "));
  }
  fmt::print("  {:<14} {}\n", "source", choice.grade->source);
}

int run_library(const Arguments& arguments) {
  if (const std::optional<std::string> grade = arguments.text("find")) {
    if (!arguments.operands.empty()) {
      throw InputError("--find takes one name", "put a name with spaces in quotes");
    }
    describe_grade(decode_text(*grade, "--find").text);
  } else if (arguments.operands.empty()) {
    list_library();
  } else {
    const std::string& name = arguments.operands[0];
    const std::optional<LibraryEntry> entry = find_in_library(name);
    if (!entry) throw InputError(fmt::format("the library has no '{}'", name), library_hint(name));
    fmt::print("{}", entry->text);
  }
  return kDone;
}

}  // namespace

Command library_command() {
  return {.name = "library",
          .summary = "List the built-in jobs and fragments, print one, or find a grade",
          .operands = {"[NAME]"},
          .details =
              "A fragment is a part of a job, such as a life law or a machine, that a job takes in "
              "with 'include'. Each states its source, its range and the figures that it needs.",
          .options = {{.name = "find",
                       .value = "GRADE",
                       .help = "show a grade's group, its conditions and its other names"}},
          .examples = {"cutatlas library", "cutatlas library --find 42CrMo4",
                       "cutatlas library drilling/hss-stainless",
                       "cutatlas library examples/drilling-handbook > job.toml"},
          .run = run_library};
}

}  // namespace cutatlas
