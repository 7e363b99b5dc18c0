#include "drivers/cli/command.h"

#include <fmt/core.h>

#include <charconv>

#include "engine/base/error.h"

namespace cutatlas {

std::vector<std::string> Arguments::all(const std::string& name) const {
  const auto found = options.find(name);
  return found == options.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  const std::vector<std::string> values = all(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least,
                                               std::int64_t most) const {
  const std::optional<std::string> typed = text(name);
  if (!typed) return std::nullopt;
  std::int64_t value = 0;
  const char* end = typed->data() + typed->size();
  const auto [stop, error] = std::from_chars(typed->data(), end, value);
  if (error != std::errc{} || stop != end || value < least || value > most) {
    throw InputError(fmt::format("--{} takes a whole number from {} to {}, not '{}'", name, least,
                                 most, *typed));
  }
  return value;
}

Option output_option(const std::string& value, const std::string& help, bool required) {
  return {.name = "output", .value = value, .help = help, .letter = 'o', .required = required};
}

Option force_option() { return {.name = "force", .help = "replace the output if it exists"}; }

Option set_option() {
  return {.name = "set",
          .value = "TABLE.KEY=VALUE",
          .help = "override a key of the job; VALUE is TOML; may be repeated",
          .repeats = true};
}

Option threads_option() {
  return {
      .name = "threads", .value = "N", .help = "threads to use (default: all that are allowed)"};
}

Option json_option() { return {.name = "json", .help = "print one JSON object instead of text"}; }

Option units_option() {
  return {.name = "units",
          .value = "SYSTEM",
          .help = "units of the output (default: metric)",
          .choices = {"metric", "inch"}};
}

}  // namespace cutatlas
