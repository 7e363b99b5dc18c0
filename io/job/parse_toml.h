// From TOML text to located values.
#pragma once

#include <memory>
#include <string>

#include "io/job/job_value.h"

namespace cutatlas {

// A source for UTF-8 text, with its line ends and no-break spaces made plain.
[[nodiscard]] std::shared_ptr<const Source> make_source(std::string name, std::string text);

// Throws InputError with the faults of syntax, in a user's words where they are common ones.
[[nodiscard]] JobValue parse_toml(const std::shared_ptr<const Source>& source);

}  // namespace cutatlas
