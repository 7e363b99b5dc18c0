// The options that choose how results are shown.
#pragma once

#include "drivers/cli/command.h"
#include "io/format/csv_writer.h"
#include "io/format/labels.h"
#include "io/format/output_units.h"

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

[[nodiscard]] inline Option semicolons_option() {
  return {.name = "semicolons",
          .help =
              "write a CSV with semicolons and decimal commas, as spreadsheets expect in most "
              "of Europe"};
}

[[nodiscard]] inline CsvDialect dialect_of(const Arguments& arguments) {
  return arguments.has("semicolons") ? CsvDialect::semicolon : CsvDialect::comma;
}

}  // namespace cutatlas
