// The options that choose how results are shown.
#pragma once

#include "drivers/cli/command.h"
#include "io/write/labels.h"
#include "io/write/output_units.h"

namespace cutatlas {

[[nodiscard]] inline Option language_option() {
  return {.name = "language",
          .value = "CODE",
          .help = "language of the labels (default: en)",
          .choices = {"en", "ru"}};
}

[[nodiscard]] inline Language language_of(const Arguments& arguments) {
  return arguments.text("language") == "ru" ? Language::russian : Language::english;
}

// The value of `units_option`.
[[nodiscard]] inline UnitSystem units_of(const Arguments& arguments) {
  return arguments.text("units") == "inch" ? UnitSystem::inch : UnitSystem::metric;
}

}  // namespace cutatlas
