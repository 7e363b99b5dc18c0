// What every request to io/api has in common. The drivers only fill these in and print the results.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/base/error.h"
#include "engine/job/combination.h"

namespace cutatlas {

// A job file, an atlas, or the name of a built-in job.
struct JobSource {
  std::filesystem::path path;
  std::vector<std::string> overrides;  // "table.key=VALUE"
};

// As people type them, by the name of their option: "diameter" is "3/8 in", "material" is "4140".
using TypedValues = std::map<std::string, std::string>;

// Takes "machine", "tool" and "material" out of the values. Throws InputError for an empty name.
[[nodiscard]] Choice take_choice(TypedValues& values);

// Takes the warnings as they arise, so that an error later on loses none.
using Warn = std::function<void(const Diagnostics&)>;

}  // namespace cutatlas
